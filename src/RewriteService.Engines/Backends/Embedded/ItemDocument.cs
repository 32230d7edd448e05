using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

using FieldType = Lucene.Net.Documents.FieldType;

namespace RewriteService.Engines.Backends.Embedded;

/// <param name="Serial">Its place in the catalog, which breaks the last ties the same way on every page.</param>
/// <param name="Product">The same number for all the variants of a product.</param>
internal sealed record IndexedItem(CatalogItem Item, long Serial, long Product);

/// <summary>
/// Lays items out as Lucene documents. It indexes values and not a table's codes, which change as items do. One thread
/// at a time may ask for fields.
/// </summary>
internal sealed class ItemDocument(TableDefinition table)
{
    public const string TextField = "text";
    public const string IdField = "id";
    public const string ProductField = "product";
    public const string SerialField = "serial";
    public const string CountField = "count";

    /// <summary>Bits for each level of a number's trie, in the index and in a query alike.</summary>
    public const int PrecisionStep = 8;

    /// <summary>Lucene refuses a very long term, so a longer text is indexed by its hash.</summary>
    private const int LongestTerm = 1000;

    private static readonly FieldType Words =
        new() { IsIndexed = true, IsTokenized = true, IndexOptions = IndexOptions.DOCS_AND_FREQS };

    private static readonly FieldType Number =
        new(DoubleField.TYPE_NOT_STORED) { NumericPrecisionStep = PrecisionStep };

    // A field is dear to make, since each has a token stream of its own.
    private readonly Dictionary<(string Name, int Place), Field> _reused = [];
    private readonly Field _text = new(TextField, "", Words);

    public static string FieldOf(int attribute) => attribute.ToString(CultureInfo.InvariantCulture);

    /// <summary>For an id or a product's key, which compare to the letter.</summary>
    public static Term KeyTerm(string field, string key) => new(field, Shortened(key.Trim()));

    public static Term SerialTerm(long serial) => new(SerialField, serial.ToString(CultureInfo.InvariantCulture));

    /// <summary>One term for the spellings of a label that differ only in letter case.</summary>
    public static Term LabelTerm(int attribute, Scalar label) =>
        new(FieldOf(attribute), Shortened(Names.Fold(label.ToString())));

    /// <summary>Valid until the next call.</summary>
    public List<IIndexableField> FieldsOf(IndexedItem indexed)
    {
        var item = indexed.Item;
        _text.SetStringValue(KeywordText(item));
        List<IIndexableField> fields =
        [
            _text,
            Exact(SerialTerm(indexed.Serial)),
            new StoredField(StoredItem.Field, StoredItem.Write(item)),
            new NumericDocValuesField(SerialField, indexed.Serial),
            new NumericDocValuesField(ProductField, indexed.Product),
            new NumericDocValuesField(CountField, item.Count),
        ];
        if (item.Id is { } id)
        {
            fields.Add(Exact(KeyTerm(IdField, id)));
        }

        if (item.Product is { } product)
        {
            fields.Add(Exact(KeyTerm(ProductField, product)));
        }

        foreach (var (attribute, values) in item.Values.Index().Where(held => held.Item.Count > 0))
        {
            var isLabel = table.Attributes[attribute].Type == AttributeType.Categorical;
            fields.Add(new BinaryDocValuesField(FieldOf(attribute), StoredItem.Write(values)));
            fields.AddRange(values.Select((value, place) =>
                isLabel ? Exact(LabelTerm(attribute, value), place) : Ranged(FieldOf(attribute), value.Number, place)));
        }

        return fields;
    }

    private static string Shortened(string text) =>
        text.Length > LongestTerm ? Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text))) : text;

    private static string KeywordText(CatalogItem item)
    {
        var labels = item.Values.SelectMany(values => values).Where(value => value.Kind != ScalarKind.Number);
        var texts = labels.Select(label => label.ToString()).Concat(item.OtherFields.Select(field => field.Value));
        return string.Join('\n', texts.Append(item.Id));
    }

    private Field Exact(Term term, int place = 0)
    {
        var field = Reused(term.Field, place, static name => new StringField(name, "", Field.Store.NO));
        field.SetStringValue(term.Text);
        return field;
    }

    private Field Ranged(string name, double number, int place)
    {
        var field = Reused(name, place, static name => new DoubleField(name, 0, Number));
        field.SetDoubleValue(number);
        return field;
    }

    private Field Reused(string name, int place, Func<string, Field> make)
    {
        if (!_reused.TryGetValue((name, place), out var field))
        {
            field = make(name);
            _reused[(name, place)] = field;
        }

        return field;
    }
}
