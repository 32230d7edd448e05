using System.CommandLine;
using System.Globalization;
using RewriteService.Benchmarks.Live;
using RewriteService.Benchmarks.Measures;
using RewriteService.Benchmarks.Workloads;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

Argument<string> table =
    new("TABLE") { Description = "A table.json, a catalog or a snapshot. The peers need a catalog's rows." };
Argument<string> larger = new("LARGER") { Description = "The same table with more items." };
Argument<string> queries =
    new("QUERIES") { Description = "A /rewrite request or a text on each line, or a CSV file of labels." };
Argument<string> folder = new("FOLDER");
Argument<string> service = new("SERVICE") { Description = "A RewriteService.dll." };
Argument<LiveMeasure[]> measures = new("MEASURE") { Arity = ArgumentArity.OneOrMore };
Option<string> earlier = new("--earlier") { Description = "For 'unwritten': the RewriteService.dll of another build." };
Option<int> items = new("--items") { DefaultValueFactory = _ => 500_000 };
Option<int> tables = new("--tables") { DefaultValueFactory = _ => 1 };
Option<bool> ids = new("--ids") { Description = "Give every item an id." };
Option<bool> titles =
    new("--titles") { Description = "Give every item a title, and write text queries to texts.jsonl." };
Option<bool> alone = new("--no-peers") { Description = "Leave out PostgreSQL and Lucene.NET." };

RootCommand root = new("Benchmarks of RewriteService. Run them in Release.")
{
    Command(
        "latency",
        "The median and p99 over the queries, for each algorithm and peer.",
        parsed => Latency.Compare(Load(parsed, table), !parsed.GetValue(alone)),
        [table, queries],
        alone),
    Command(
        "micro",
        "Mean time and allocation, by BenchmarkDotNet.",
        parsed => Micro.Run(Load(parsed, table)),
        [table, queries]),
    Command(
        "growth",
        "The default rewrite on a table and on a larger one.",
        parsed => Latency.Growth(Load(parsed, table), Load(parsed, larger)),
        [table, larger, queries]),
    Command(
        "words",
        "Text queries and the size of the words, beside Lucene.NET's BM25.",
        parsed => WordQueries.Run(Load(parsed, table)),
        [table, queries]),
    Command(
        "products",
        "Counting by product, beside counting by item and PostgreSQL's DISTINCT ON.",
        parsed => ProductCounts.Run(Load(parsed, table), !parsed.GetValue(alone)),
        [table, queries],
        alone),
    Command(
        "places",
        "Queries with a place, beside PostgreSQL.",
        parsed => Places.Run(Load(parsed, table)),
        [table, queries]),
    Command("closeness", "Mean-Dist over the floor.", parsed => Closeness.Run(Load(parsed, table)), [table, queries]),
    Command("facets", "Five facets, beside none.", parsed => Facets.Run(Load(parsed, table)), [table, queries]),
    Command(
        "live",
        "Writes over HTTP to a folder from 'generate --ids', beside PostgreSQL or an idle table.",
        parsed => LiveMeasures.Run(
            parsed.GetRequiredValue(service),
            parsed.GetRequiredValue(folder),
            parsed.GetRequiredValue(measures),
            parsed.GetValue(earlier)),
        [service, folder, measures],
        earlier),
    Command(
        "worst",
        "The heaviest requests inside the limits.",
        parsed => WorstCase.Run(parsed.GetValue(items)),
        [],
        items),
    Command("text", "What parsing text adds, with 100,000 known values.", _ => TextParsing.Run(), []),
    Command(
        "generate",
        "Write a generated catalog, its table.json and queries.",
        parsed => GeneratedShop.Write(
            parsed.GetRequiredValue(folder),
            parsed.GetValue(items),
            parsed.GetValue(tables),
            parsed.GetValue(ids),
            parsed.GetValue(titles)),
        [folder],
        items,
        tables,
        ids,
        titles),
    Command(
        "generate-clothing",
        "The same for a catalog with eight variants to a product.",
        parsed => GeneratedClothing.Write(parsed.GetRequiredValue(folder), parsed.GetValue(items)),
        [folder],
        items),
    Command(
        "generate-listings",
        "The same for listings with a place and a date. The queries are places.jsonl and dates.jsonl.",
        parsed => GeneratedListings.Write(parsed.GetRequiredValue(folder), parsed.GetValue(items)),
        [folder],
        items),
};
return root.Parse(args).Invoke();

Workload Load(ParseResult parsed, Argument<string> path) => Workload.Load(
    parsed.GetRequiredValue(path), parsed.GetRequiredValue(queries));

static Command Command(
    string name, string description, Action<ParseResult> run, Argument[] arguments, params Option[] options)
{
    var command = new Command(name, description);
    Array.ForEach(arguments, command.Add);
    Array.ForEach(options, command.Add);
    command.SetAction(run);
    return command;
}
