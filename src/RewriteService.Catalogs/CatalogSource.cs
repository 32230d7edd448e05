using System.Text.Json;
using RewriteService.Catalogs.Distances;
using RewriteService.Catalogs.Files;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;
using RewriteService.Core;
using RewriteService.Core.Building;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs;

/// <summary>A catalog with its settings, ready to be built into tables.</summary>
public sealed class CatalogSource
{
    private readonly InputFile _file;
    private readonly TableSettings _settings;
    private readonly string _json;

    private CatalogSource(InputFile file)
    {
        using var text = new StreamReader(file.Open());
        _json = text.ReadToEnd();
        using var document = JsonDocument.Parse(_json);
        (_file, _settings) = (file, TableJsonReader.Read(document.RootElement, file.Path));
    }

    private InputFile Catalog => _file.Beside(((FileLocation)_settings.Catalog).Path);

    private IReadOnlyList<AttributeSettings> Attributes => _settings.Attributes ?? throw new InputException("List the attributes.");

    public static CatalogSource Open(string path) => new(new InputFile(path));

    public static CatalogSource Open(string name, Func<string, Stream?> openFile) => new(new InputFile(name, openFile));

    public CatalogBuild Build(IProgress<BuildProgress>? progress = null, CancellationToken cancellation = default)
    {
        var definition = new TableDefinition
        {
            Name = _settings.Table ?? Catalog.Stem,
            Names = _settings.Names,
            IdColumn = _settings.Id,
            Joint = _settings.Joint,
            DependencyThreshold = _settings.DependencyThreshold,
            Attributes = [.. Attributes.Select(attribute => attribute.Definition with { MultiValued = attribute.Separator is not null })],
        };
        var builder = new TableBuilder(definition);
        foreach (var item in ReadItems(definition.Name, cancellation))
        {
            builder.Add(item);
        }

        List<string> warnings = [];
        var distances = new TableDistances(new DistanceInputs
        {
            Tables = [definition],
            ReadItems = () => ReadItems(definition.Name, cancellation).Select(item => (0, item)),
            Context = new ReadContext(warnings.Add, progress, cancellation),
            Distances = Source(_settings.Distances),
            Trails = [.. _settings.Trails.Select(path => Source(path)!)],
            UbiQueries = Source(_settings.UbiQueries),
            UbiEvents = Source(_settings.UbiEvents),
        });
        return new CatalogBuild([builder.Build(distances.For)], warnings);
    }

    public IEnumerable<CatalogItem> ReadItems(string table, CancellationToken cancellation = default)
    {
        using var rows = new FileSource(Catalog).Open(ReadContext.Silent with { Cancellation = cancellation });
        var others = rows.Columns.Except(Attributes.Select(attribute => attribute.Column), Names.Comparer).ToList();
        while (rows.Read())
        {
            yield return new CatalogItem(
                _settings.Id is null ? null : rows[_settings.Id].ToString(),
                [.. Attributes.Select(Values)],
                [.. others.Select(column => KeyValuePair.Create(column, rows[column].ToString()))]);
        }

        Scalar[] Values(AttributeSettings attribute) =>
        [
            .. rows[attribute.Column].ToString().Split(attribute.Separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(text => attribute.Type != AttributeType.Numeric ? new Scalar(text)
                    : Quantity.TryParse(text, null, out var quantity) ? quantity.Amount
                    : throw rows.Fault($"'{text}' is not a number.")),
        ];
    }

    public string ToTableJson(IProgress<BuildProgress>? progress = null) => _json;

    private FileSource? Source(string? path) => path is null ? null : new FileSource(_file.Beside(path));
}
