using RewriteService.Core.Distances;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;
using RewriteService.TestSupport;

namespace RewriteService.Catalogs.Tests.Distances;

/// <summary>The result of building a few small files, with the questions that tests ask of its distances.</summary>
internal sealed record Built(IReadOnlyList<Table> Tables, IReadOnlyList<string> Warnings)
{
    public Table Table => Tables.Single();

    /// <param name="settings">The keys of the table.json, without its braces.</param>
    public static Built From(string settings, params (string Name, string Text)[] files)
    {
        using var folder = new TemporaryFolder();
        Array.ForEach(files, file => folder.Write(file.Name, file.Text));
        var build = CatalogSource.Open(folder.Write("table.json", $"{{ {settings} }}")).Build();
        var prefix = folder.Path + Path.DirectorySeparatorChar;
        return new Built(build.Tables, [.. build.Warnings.Select(warning => warning.Replace(prefix, ""))]);
    }

    public static string Lines(string header, IEnumerable<string> rows) => string.Join('\n', rows.Prepend(header)) + "\n";

    public Built Only(string table) => this with { Tables = [Tables.Single(one => one.Name == table)] };

    public IReadOnlyList<Neighbour> Near(string attribute, Scalar from) =>
        Neighbours.Of(Table.FindAttribute(attribute)!, from, int.MaxValue);

    public string[] Ranking(string attribute, Scalar from) => [.. Near(attribute, from).Select(near => near.Value.ToString())];

    public Neighbour Pair(string attribute, Scalar from, Scalar to) => Near(attribute, from).Single(near => near.Value == to);

    public ValueDistance[] Stored(string attribute) => [.. Table.FindAttribute(attribute)!.StoredDistances()];
}
