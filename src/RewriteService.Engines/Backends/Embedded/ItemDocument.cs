using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Util;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.Engines.Filters;
using FieldType = Lucene.Net.Documents.FieldType;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>
/// Lays items out as Lucene documents. An attribute is indexed by the table's own codes, so that every spelling of a value
/// is one term, and a range of numbers is a range of codes. The fields are used again for each item.
/// </summary>
internal sealed class ItemDocument(Table table)
{
    public const string TextField = "text";
    public const string IdField = "id";
    public const string ItemField = "item";
    public const string CountField = "count";

    /// <summary>Bits for each level of a number's trie, in the index and in a query alike.</summary>
    public const int PrecisionStep = 6;

    private static readonly FieldType Words = new() { IsIndexed = true, IsTokenized = true, IndexOptions = IndexOptions.DOCS_AND_FREQS };
    private static readonly FieldType Category = CodeType(int.MaxValue);
    private static readonly FieldType Number = CodeType(PrecisionStep);

    private readonly List<IIndexableField> _fields = [];
    private readonly List<Int32Field>[] _terms = [.. table.Attributes.Select(_ => new List<Int32Field>())];
    private readonly Field[] _columns =
    [
        .. table.Attributes.Select(attribute => attribute.IsMultiValued
            ? new BinaryDocValuesField(FieldOf(attribute), new BytesRef())
            : (Field)new NumericDocValuesField(FieldOf(attribute), 0)),
    ];

    private readonly Field _text = new(TextField, "", Words);
    private readonly StringField _id = new(IdField, "", Field.Store.NO);
    private readonly StoredField _item = new(ItemField, new BytesRef());
    private readonly NumericDocValuesField _count = new(CountField, 0);
    private readonly StringBuilder _words = new();
    private readonly List<int> _codes = [];

    /// <summary>Variants nested in a product have ids that we made up, so a hit shows the product's.</summary>
    private bool IsKnownByProduct =>
        table.Definition is { IdColumn: { } id } definition && id == definition.ProductColumn;

    public static string FieldOf(TableAttribute attribute) => attribute.Index.ToString(CultureInfo.InvariantCulture);

    /// <summary>Valid until the next call.</summary>
    public IEnumerable<IIndexableField> FieldsOf(CatalogItem item)
    {
        _fields.Clear();
        _words.Clear();
        for (var i = 0; i < _columns.Length; i++)
        {
            AddAttribute(table.Attributes[i], item.Values[i]);
        }

        foreach (var (_, text) in item.OtherFields)
        {
            _words.Append(text).Append('\n');
        }

        _text.SetStringValue(_words.Append(item.Id).ToString());
        _item.SetBytesValue(StoredItem.Write(IsKnownByProduct ? item with { Id = item.Product ?? item.Id } : item));
        _count.SetInt64Value(item.Count);
        _fields.AddRange(_text, _item, _count);

        // No request can name a longer id, and Lucene refuses a very long term.
        if (item.Id?.Trim() is { Length: > 0 and <= Limits.MaxTextLength } id)
        {
            _id.SetStringValue(id);
            _fields.Add(_id);
        }

        return _fields;
    }

    private static FieldType CodeType(int precisionStep) => new(Int32Field.TYPE_NOT_STORED) { NumericPrecisionStep = precisionStep };

    private void AddAttribute(TableAttribute attribute, IReadOnlyList<Scalar> values)
    {
        _codes.Clear();
        var terms = _terms[attribute.Index];
        for (var i = 0; i < values.Count; i++)
        {
            if (values[i].Kind != ScalarKind.Number)
            {
                _words.Append(values[i].ToString()).Append('\n');
            }

            // A value has no code only if the catalog has changed since the table was built.
            if (attribute.Values.CodeOfSpelling(values[i]) is >= 0 and var code)
            {
                if (terms.Count == _codes.Count)
                {
                    terms.Add(new Int32Field(FieldOf(attribute), 0, attribute.Values.IsOrdered ? Number : Category));
                }

                terms[_codes.Count].SetInt32Value(code);
                _fields.Add(terms[_codes.Count]);
                _codes.Add(code);
            }
        }

        var column = _columns[attribute.Index];
        if (attribute.IsMultiValued)
        {
            column.SetBytesValue(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_codes)).ToArray());
        }
        else
        {
            column.SetInt64Value(_codes.Count > 0 ? _codes[0] : -1);
        }

        _fields.Add(column);
    }
}
