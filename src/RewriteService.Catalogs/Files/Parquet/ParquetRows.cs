using Parquet;
using Parquet.Schema;
using RewriteService.Catalogs.Files.Trees;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using Field = RewriteService.Catalogs.Reading.Field;
using SchemaField = Parquet.Schema.Field;

namespace RewriteService.Catalogs.Files.Parquet;

/// <summary>A Parquet file, a row group at a time. Structs give dotted names, and lists give lists.</summary>
internal sealed class ParquetRows(InputFile file, ReadContext context) : TreeRows(file.Path, context)
{
    private readonly Stream _stream = file.Open();
    private readonly List<Leaf> _leaves = [];
    private readonly List<(Leaf Leaf, ParquetColumn Values, ParquetColumn? Keys)> _group = [];
    private ParquetReader? _reader;
    private int _nextGroup;
    private long _rowsLeft;

    public override (long Done, long? Total) Position => (Line, _reader!.Metadata?.NumRows);

    public static RowOpener? For(InputFile file, ReadOptions _) =>
        IsParquet(file) ? context => new ParquetRows(file, context) : null;

    public static bool IsParquet(InputFile file) =>
        file.StartsWith("PAR1"u8) || file.Path.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase);

    public override string PlaceOf(long line) => $"{Source}, row {line}";

    public override void Dispose()
    {
        ReleaseGroup();
        _stream.Dispose();
    }

    protected override void ReadHeader()
    {
        _reader = ParquetReader.CreateAsync(_stream, cancellationToken: Context.Cancellation).GetAwaiter().GetResult();
        foreach (var field in _reader.Schema.Fields)
        {
            AddLeaves(field, field.Name);
        }
    }

    protected override IReadOnlyList<Node>? ReadRecord()
    {
        while (_rowsLeft == 0)
        {
            if (_nextGroup == _reader!.RowGroupCount)
            {
                return null;
            }

            LoadGroup(_nextGroup++);
        }

        _rowsLeft--;
        Line++;
        OrderedDictionary<string, List<List<Node>>> arrays = [];
        foreach (var (leaf, values, keys) in _group)
        {
            if (leaf.Array is { } array)
            {
                arrays.TryAdd(array, []);
                AddToStructs(arrays[array], leaf.Name[(array.Length + 1)..], values);
            }
            else
            {
                AddPlain(leaf.Column, values, keys);
            }
        }

        return
        [
            .. from array in arrays
               from keys in array.Value
               select new Node(array.Key) { Children = keys, InArray = true },
        ];
    }

    // The library has no one exception for a damaged file.
    protected override InputException? Explain(Exception fault) => fault switch
    {
        InputException or RowFault or OperationCanceledException => base.Explain(fault),
        NotImplementedException or NotSupportedException => new(
            $"{Source} uses a Parquet feature that cannot be read ({fault.Message}). Write it with version 1 "
                + "data pages.", fault),
        _ => new($"{Source} cannot be read as Parquet; it may be damaged or unfinished ({fault.Message}).", fault),
    };

    private void AddPlain(int column, ParquetColumn values, ParquetColumn? keys)
    {
        do
        {
            var key = keys?.Next()?.ToString();
            var value = Field.Typed(values.Next());
            if (keys is null || key is not null)
            {
                var target = key is null ? column : Columns.GetOrAdd($"{Columns[column]}.{key}");
                Plain.Add(target, value.Text, value.Kind, inList: keys is null && values.IsList);
            }
        }
        while (values.RowGoesOn);
    }

    /// <summary>Gives each struct of a list its value of one column.</summary>
    private static void AddToStructs(List<List<Node>> structs, string key, ParquetColumn values)
    {
        var index = -1;
        do
        {
            index += values.StartsElement ? 1 : 0;
            if (index == structs.Count)
            {
                structs.Add([]);
            }

            var value = Field.Typed(values.Next());
            structs[index].Add(new Node(key, value.ToString(), value.Kind) { InArray = values.IsInnerList });
        }
        while (values.RowGoesOn);
    }

    private void AddLeaves(SchemaField field, string name, string? array = null, DataField? keys = null)
    {
        switch (field)
        {
            case DataField leaf when HasRunLengthBooleans(leaf):
                Context.Warn($"{Source}: the column {Excerpt.Of(name)} was not read, as its truth values are "
                    + "run-length encoded. Write the file with version 1 data pages.");
                break;
            case DataField leaf:
                _leaves.Add(new Leaf(leaf, name, Columns.GetOrAdd(name), keys is null ? array : null, keys));
                break;
            case ListField list:
                AddLeaves(list.Item, name, array ?? (list.Item is StructField ? name : null));
                break;
            case MapField { Key: DataField key, Value: DataField { IsArray: false } value }:
                AddLeaves(value, name, array, key);
                break;
            case StructField group:
                group.Fields.ToList().ForEach(member => AddLeaves(member, $"{name}.{member.Name}", array));
                break;
            default:
                Context.Warn(
                    $"{Source}: the column {Excerpt.Of(name)} was not read, as it is a map of nested values. Flatten "
                        + "it in the export.");
                break;
        }
    }

    /// <summary>The library misreads these, without an error, as all false.</summary>
    private bool HasRunLengthBooleans(DataField leaf) => leaf.ClrType == typeof(bool) && _reader!.Metadata!.RowGroups
        .SelectMany(group => group.Columns, (_, chunk) => chunk.MetaData)
        .Any(chunk => chunk is { NumValues: > 0 }
            && chunk.PathInSchema.SequenceEqual(leaf.Path.ToList())
            && !chunk.Encodings.Contains(global::Parquet.Meta.Encoding.PLAIN));

    private void LoadGroup(int index)
    {
        ReleaseGroup();
        using var group = _reader!.OpenRowGroupReader(index);
        _rowsLeft = group.RowCount;
        foreach (var leaf in _rowsLeft > 0 ? _leaves : [])
        {
            _group.Add((leaf, Load(leaf.Values), leaf.Keys is null ? null : Load(leaf.Keys)));
        }

        ParquetColumn Load(DataField field) =>
            ParquetColumn.Of(
                field,
                group.ReadRawColumnDataBaseAsync(field, Context.Cancellation).AsTask().GetAwaiter().GetResult(),
                group);
    }

    private void ReleaseGroup()
    {
        foreach (var (_, values, keys) in _group)
        {
            values.Dispose();
            keys?.Dispose();
        }

        _group.Clear();
    }

    /// <param name="Array">The list of structs that it lies in, if any.</param>
    /// <param name="Keys">For the values of a map, its keys.</param>
    private sealed record Leaf(DataField Values, string Name, int Column, string? Array, DataField? Keys);
}
