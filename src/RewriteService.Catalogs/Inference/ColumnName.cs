using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace RewriteService.Catalogs.Inference;

/// <summary>
/// What a column's name suggests. Fields decide wherever they can; names settle what a few rows cannot show.
/// </summary>
internal sealed partial class ColumnName
{
    private static readonly FrozenSet<string> Money = Words(
        "price prices cost msrp rrp mrp preis prix precio prezzo preço preco prijs pris cena "
        + "цена ціна fiyat 价格 価格 가격");

    private static readonly FrozenSet<string> Measures = Words(
        "weight width height length depth diagonal diameter capacity volume power rating stars ram memory storage qty "
        + "quantity gewicht poids peso вес");

    private static readonly FrozenSet<string> Labels = Words(
        "brand manufacturer make maker vendor marke hersteller marque marca merk бренд производитель "
        + "model modell modèle modelo модель "
        + "color colour farbe couleur colore kleur cor цвет series version");

    private static readonly FrozenSet<string> Sizes = Words(
        "size sizes waist inseam größe groesse grösse taille pointure talla taglia maat размер");

    private static readonly FrozenSet<string> Lists = Words(
        "tags categories kategorien catégories categorías категории метки "
        + "collections keywords labels features colors colours sizes "
        + "materials genres options activities ingredients allergens");

    private static readonly FrozenSet<string> Categories = Words(
        "category categories kategorie kategorien catégorie catégories categoría categorías categoria категория");

    private static readonly FrozenSet<string> Facets =
        Words("type material gender condition availability stock style pattern year");

    private static readonly FrozenSet<string> Postcodes =
        Words("zip zipcode postcode postal postalcode plz postleitzahl");

    private static readonly FrozenSet<string> Ids = Words(
        "id ids sku uuid guid ean gtin upc isbn asin mpn barcode handle slug pid objectid productid itemid "
        + "artikelnummer артикул artikelnr reference référence referencia");

    private static readonly FrozenSet<string> Serials = Words("code number no nr num ref key index код");

    private static readonly FrozenSet<string> Titles = Words(
        "title name titel nom titre nombre título titulo nome naam nazwa имя название наименование "
        + "назва bezeichnung artikelbezeichnung artikelname produktname productname désignation libellé");

    private static readonly FrozenSet<string> Prose = Words(
        "description desc body summary notes note comment comments remarks beschreibung kurzbeschreibung descripción "
        + "descrizione descrição описание опис opis");

    private static readonly FrozenSet<string> Fillers = Words(
        "product item variant variants article listing post display full short long the fields");

    private static readonly FrozenSet<string> Times = Words(
        "time ts at on epoch unix day month from to since until start starts end ends listed release available");

    private static readonly FrozenSet<string> Events = Words(
        "expires expiry deadline published posted released departs departure arrives arrival checkin checkout dates "
        + "datetime fecha");

    private static readonly FrozenSet<string> Places = Words(
        "location loc geo geoloc geolocation geopoint coordinates coords point position gps latlng latlon latlong "
            + "lonlat lnglat");

    private static readonly FrozenSet<string> Latitudes = Words(
        "lat geolat latitude latitud latitudine breitengrad широта");

    private static readonly FrozenSet<string> Longitudes = Words(
        "lon lng long geolon geolng geolong longitude longitud longitudine längengrad долгота");

    private readonly string _name;
    private readonly string[] _words;

    public ColumnName(string name)
    {
        _name = name;
        _words = [.. Word().Matches(Brackets().Replace(name, " ")).Select(word => word.Value.ToLowerInvariant())];
    }

    public string Text => _name;

    /// <summary>In small letters, without what stands in brackets.</summary>
    public IReadOnlyList<string> Parts => _words;

    public bool IsMoney => HasAny(Money) && !Has("range", "type", "tier", "band", "currency", "show", "date");

    /// <summary>A number is expected, so a few fields of text are mistakes.</summary>
    public bool IsMeasure => IsMoney || IsPhysical;

    public bool IsPhysical => HasAny(Measures);

    /// <summary>
    /// Its values are names even when they are digits: the model 500, the colour 001, the category 404.
    /// </summary>
    public bool IsLabel => _words is [.., var last]
        && (Labels.Contains(last) || Categories.Contains(last) || Postcodes.Contains(last)
            || (IsSerial && (HasAny(Labels) || HasAny(Categories) || HasAny(Postcodes))));

    public bool IsCurrency => Has("currency", "währung", "devise", "moneda", "валюта");

    public bool IsSize => HasAny(Sizes);

    public bool IsList =>
        HasAny(Lists) || _name.Contains("(s)", StringComparison.Ordinal)
            || _name.Contains("x,y", StringComparison.Ordinal);

    public bool IsOftenList =>
        IsSize || Has("color", "colour", "farbe", "couleur", "material", "fabric", "feature", "tag", "genre");

    /// <summary>One item has one of these, so a comma in it is part of the name.</summary>
    public bool IsProperName =>
        Has("brand", "manufacturer", "make", "vendor", "model", "supplier", "publisher", "hersteller");

    /// <summary>Shoppers filter on it, however few or alike its values are.</summary>
    public bool IsFacet => IsMeasure || IsSize || IsList || HasAny(Labels) || HasAny(Categories) || HasAny(Facets);

    public bool IsId =>
        _words is [.., var last] && (Ids.Contains(last) || (_words[0] is "id" or "sku" or "gtin" && !IsFacet));

    /// <summary>An id if its values seldom repeat.</summary>
    public bool IsSerial => _words is [.., var last] && Serials.Contains(last);

    /// <summary>The nameless first column in which pandas and R number the rows.</summary>
    public bool IsRowIndex => _name is "Column 1" or "Unnamed: 0";

    /// <summary>The order in which id columns are preferred: the item's own id, its SKU, then any other.</summary>
    public int IdRank => Core() switch { ["id"] => 0, ["sku"] => 1, _ => IsId ? 2 : 3 };

    public bool IsTitle => Core() is [var only] && Titles.Contains(only);

    public bool IsProse => HasAny(Prose);

    /// <summary>Running text, or a list of selling points.</summary>
    public bool IsLongText =>
        IsProse || Has("bullet", "bullets", "highlights", "about", "overview", "details", "content", "text");

    /// <summary>Just "product" or "item", which holds the product's name.</summary>
    public bool IsProductName => _words is ["product" or "item" or "article"];

    /// <summary>What feeds call the id that variants share.</summary>
    public bool IsVariantGroup => string.Concat(_words) is "itemgroupid" or "gitemgroupid";

    public bool MayBeProduct =>
        _words is ["product" or "handle"] or ["product" or "parent" or "group" or "style", "id" or "sku"];

    /// <summary>What variants mostly differ in.</summary>
    public bool IsOption => IsSize || Has("color", "colour", "farbe", "couleur", "variant", "цвет");

    public bool IsYear => Has("year", "yr", "jahr", "baujahr", "année", "año", "anno", "год", "vintage", "built");

    public bool IsDate => Has("date", "created", "updated", "modified", "added", "timestamp", "datum");

    /// <summary>Even a number such as 46569 is a day here.</summary>
    public bool IsDay => IsDate || (_words is [.., var last] && Events.Contains(last));

    /// <summary>It would be a date if its values looked like one.</summary>
    public bool IsTime => IsDay
        || ((HasAny(Times) || HasAny(Events)) && !Has("salary", "pay", "wage", "rent", "budget", "amount"));

    /// <summary>When a record was last touched, which no shopper asks.</summary>
    public bool IsLastChange => Has("updated", "modified", "update", "upd", "changed", "synced", "crawled", "scraped");

    public bool IsCategory => HasAny(Categories) || Has("breadcrumb", "breadcrumbs", "taxonomy", "department");

    public bool IsPlace => HasAny(Places) || LonFirst is not null;

    /// <summary>The order of the two coordinates, if it names both.</summary>
    public bool? LonFirst => string.Concat(_words) switch
    {
        var name when LatThenLon().IsMatch(name) => false,
        var name when LonThenLat().IsMatch(name) => true,
        _ => null,
    };

    /// <summary>What stands beside the word for latitude, such as "pickup"; null if there is no such word.</summary>
    public string? OwnerOfLatitude => Beside(Latitudes);

    public string? OwnerOfLongitude => Beside(Longitudes);

    public bool HasNoTrueZero =>
        Has("temperature", "temp", "latitude", "longitude", "lat", "lon", "lng") && !HasAny(Labels);

    /// <summary>What a shop system keeps for itself. Purchase prices above all must not reach a search page.</summary>
    public bool IsBackOffice => BackOffice().IsMatch(string.Join(' ', _words));

    public bool Has(params ReadOnlySpan<string> words) => _words.AsSpan().ContainsAny(words);

    private static FrozenSet<string> Words(string words) => words.Split(' ').ToFrozenSet();

    /// <summary>A run of letters, parted at a capital as in screenSize.</summary>
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[](?:in )?([^()\[\]]*)[)\]]")]
    public static partial Regex Brackets();

    [GeneratedRegex(
        "^(meta |seo |url rewritten|text when |delete existing|download (limit|expiry|name)|continue selling"
        + "|images? (position|alt|width|height|is thumbnail|sort order)|ek( |$)"
        + "|tax (status|class|rules?|code)|shipping (class|price|country|service|label)$"
        + "|(variant )?(inventory (tracker|tracking|policy)|fulfillment service|taxable|requires shipping|tax code)$"
        + "|(variant )?weight unit( for display)?$|variants position$|sort order$"
        + "|(position|parent|upsells|cross sells|grouped products|button text|low stock amount"
        + "|identifier exists|margin|unnamed)$)"
        + "|wholesale|cost per item|cost price|purchase price|cost of goods|einkaufspreis|prix d achat|ad words")]
    private static partial Regex BackOffice();

    [GeneratedRegex("lat(itude)?(lon|lng)")]
    private static partial Regex LatThenLon();

    [GeneratedRegex("(lon|lng|long|longitude)lat")]
    private static partial Regex LonThenLat();

    private string? Beside(FrozenSet<string> words) =>
        HasAny(words) ? string.Join('_', _words.Where(word => !words.Contains(word))) : null;

    private bool HasAny(FrozenSet<string> words) => _words.Any(words.Contains);

    private string[] Core() => [.. _words.Where(word => !Fillers.Contains(word))];
}
