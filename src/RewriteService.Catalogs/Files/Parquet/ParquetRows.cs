using Parquet;
using Parquet.Schema;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using Field = Parquet.Schema.Field;

namespace RewriteService.Catalogs.Files.Parquet;

/// <summary>A Parquet file, a row group at a time. Structs give dotted names, and lists give lists.</summary>
internal sealed class ParquetRows(InputFile file, ReadContext context) : RowReader(file.Path, context)
{
    private readonly Stream _stream = file.Open();
    private readonly List<(DataField Field, string Name, DataField? Keys)> _leaves = [];
    private readonly List<(ParquetColumn Values, int Column, ParquetColumn? Keys)> _group = [];
    private ParquetReader? _reader;
    private int _nextGroup;
    private long _rowsLeft;

    public override (long Done, long? Total) Position => (Line, _reader!.Metadata?.NumRows);

    public static RowOpener? For(InputFile file, ReadOptions _) => IsParquet(file) ? context => new ParquetRows(file, context) : null;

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

    protected override bool ReadRow()
    {
        while (_rowsLeft == 0)
        {
            if (_nextGroup == _reader!.RowGroupCount)
            {
                return false;
            }

            LoadGroup(_nextGroup++);
        }

        _rowsLeft--;
        Line++;
        foreach (var (values, column, keys) in _group)
        {
            do
            {
                var key = keys?.Next()?.ToString();
                var value = values.Next();
                if (keys is null || key is not null)
                {
                    Row.AddTyped(
                        key is null ? column : Columns.GetOrAdd($"{Columns[column]}.{key}"), value, inList: keys is null && values.IsList);
                }
            }
            while (values.RowGoesOn);
        }

        return true;
    }

    // The library has no one exception for a damaged file.
    protected override InputException? Explain(Exception fault) => fault switch
    {
        InputException or RowFault or OperationCanceledException => base.Explain(fault),
        NotImplementedException or NotSupportedException => new(
            $"{Source} uses a Parquet feature that cannot be read ({fault.Message}). Write it with version 1 data pages.", fault),
        _ => new($"{Source} cannot be read as Parquet; it may be damaged or unfinished ({fault.Message}).", fault),
    };

    private void AddLeaves(Field field, string name, DataField? keys = null)
    {
        switch (field)
        {
            case DataField leaf when HasRunLengthBooleans(leaf):
                Context.Warn($"{Source}: the column {Excerpt.Of(name)} was not read, as its truth values are run-length encoded. "
                    + "Write the file with version 1 data pages.");
                break;
            case DataField leaf:
                Columns.GetOrAdd(name);
                _leaves.Add((leaf, name, keys));
                break;
            case ListField list:
                AddLeaves(list.Item, name);
                break;
            case MapField { Key: DataField key, Value: DataField { IsArray: false } value }:
                AddLeaves(value, name, key);
                break;
            case StructField group:
                group.Fields.ToList().ForEach(member => AddLeaves(member, $"{name}.{member.Name}"));
                break;
            default:
                Context.Warn(
                    $"{Source}: the column {Excerpt.Of(name)} was not read, as it is a map of nested values. Flatten it in the export.");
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
        foreach (var (field, name, keys) in _rowsLeft > 0 ? _leaves : [])
        {
            _group.Add((Load(field), Columns.IndexOf(name), keys is null ? null : Load(keys)));
        }

        ParquetColumn Load(DataField field) =>
            ParquetColumn.Of(field, group.ReadRawColumnDataBaseAsync(field, Context.Cancellation).AsTask().GetAwaiter().GetResult(), group);
    }

    private void ReleaseGroup()
    {
        foreach (var (values, _, keys) in _group)
        {
            values.Dispose();
            keys?.Dispose();
        }

        _group.Clear();
    }
}
