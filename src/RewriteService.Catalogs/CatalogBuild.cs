using RewriteService.Core.Statistics;

namespace RewriteService.Catalogs;

/// <summary>The tables of one catalog, and whatever its owner should know about how it was read.</summary>
public sealed record CatalogBuild(IReadOnlyList<Table> Tables, IReadOnlyList<string> Warnings);

/// <summary>How far a stage has come, in bytes or rows. The total is null where it is not known in advance.</summary>
public readonly record struct BuildProgress(string Stage, long Done, long? Total);
