using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace RewriteService.Catalogs.Files.Parquet;

/// <summary>
/// Walks one column of a row group. Parquet stores only the values that exist, and levels that say where they belong.
/// </summary>
internal sealed class ParquetColumn(DataField leaf, RawColumnData data, long entries, Func<int, object?> valueAt)
    : IDisposable
{
    private int _entry;
    private int _value;

    public bool IsList => leaf.MaxRepetitionLevel > 0;

    /// <summary>Whether the next entry is a further element of the current row's list.</summary>
    public bool RowGoesOn => IsList && _entry < entries && data.RepetitionLevels[_entry] > 0;

    /// <summary>Whether the next entry starts an element of the outermost list.</summary>
    public bool StartsElement => data.RepetitionLevels[_entry] <= 1;

    public bool IsInnerList => leaf.MaxRepetitionLevel > 1;

    public static ParquetColumn Of(DataField field, RawColumnData data, ParquetRowGroupReader group) =>
        new(field, data, group.GetMetadata(field)?.MetaData?.NumValues ?? 0, (Func<int, object?>)Values((dynamic)data));

    public object? Next()
    {
        var exists = leaf.MaxDefinitionLevel == 0 || data.DefinitionLevels[_entry] == leaf.MaxDefinitionLevel;
        _entry++;
        return exists ? valueAt(_value++) : null;
    }

    public void Dispose() => data.Dispose();

    // Some writers store text as bytes without saying so. Other bytes are no field.
    private static Func<int, object?> Values<T>(RawColumnData<T> data)
        where T : struct => index => data.Values[index] switch
        {
            ReadOnlyMemory<byte> bytes => System.Text.Unicode.Utf8.IsValid(bytes.Span)
                ? System.Text.Encoding.UTF8.GetString(bytes.Span)
                : null,
            var value => value,
        };
}
