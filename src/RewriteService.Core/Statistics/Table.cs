using RewriteService.Core.Items;
using RewriteService.Core.Joint;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;
using RewriteService.Core.Words;

namespace RewriteService.Core.Statistics;

/// <summary>
/// Everything that a rewrite knows about one catalog. Immutable, so any number of requests may share it.
/// </summary>
public sealed class Table
{
    private readonly Dictionary<string, TableAttribute> _byName = new(Names.Comparer);

    internal Table(
        TableDefinition definition,
        TableAttribute[] attributes,
        JointHistogram? joint,
        Dependency[] dependencies,
        ItemIndex? itemIndex,
        DateTimeOffset builtAt,
        Func<Table, string> snapshotId)
    {
        Definition = definition;
        Attributes = attributes;
        Joint = joint;
        Dependencies = dependencies;
        ItemIndex = itemIndex;
        BuiltAt = builtAt;
        AsOf = builtAt;
        Items = attributes[0].Histogram.Items;
        foreach (var attribute in attributes)
        {
            _byName[Names.Tidy(attribute.Name)] = attribute;
        }

        SnapshotId = snapshotId(this);
    }

    public TableDefinition Definition { get; }

    public string Name => Definition.Name;

    /// <summary>A hash of the content, without the time: the same input gives the same id.</summary>
    public string SnapshotId { get; }

    public DateTimeOffset BuiltAt { get; }

    public int Items { get; }

    public IReadOnlyList<TableAttribute> Attributes { get; }

    /// <summary>Null for a table built with the paper's statistics only.</summary>
    public JointHistogram? Joint { get; }

    public IReadOnlyList<Dependency> Dependencies { get; }

    /// <summary>Null if the table knows its cells only: it has no ids, products or words.</summary>
    internal ItemIndex? ItemIndex { get; }

    /// <summary>How many products the items are variants of; null if the table has none.</summary>
    internal int? Products => ItemIndex?.Products?.Count;

    /// <summary>The time that the source's content is of. Changes since then are not in the build.</summary>
    internal DateTimeOffset AsOf { get; init; }

    /// <summary>The place in the journal of the last change that this view shows; null if it shows none.</summary>
    internal long? Position { get; init; }

    /// <summary>Views of one table have the same object here for as long as they have the same values.</summary>
    internal object Vocabulary { get; init; } = new();

    internal WordIndex? Words => ItemIndex?.Words;

    private Dictionary<(int, int), Dependency> DependencyOfPair =>
        field ??= Dependencies
            .DistinctBy(one => (one.Determinant, one.Dependent))
            .ToDictionary(one => (one.Determinant, one.Dependent));

    public TableAttribute? FindAttribute(string name) => _byName.GetValueOrDefault(Names.Tidy(name));

    internal Dependency? FindDependency(TableAttribute determinant, TableAttribute dependent) =>
        DependencyOfPair.GetValueOrDefault((determinant.Index, dependent.Index));
}
