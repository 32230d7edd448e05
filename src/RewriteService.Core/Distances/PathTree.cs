using System.Runtime.CompilerServices;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>The branches that an attribute's paths make.</summary>
internal sealed class PathTree
{
    private static readonly ConditionalWeakTable<ValueDomain, PathTree> ByDomain = [];

    private readonly string _separator;
    private readonly Branch _root = new(null, "");
    private readonly Dictionary<string, List<Branch>> _byName = new(Names.Comparer);

    private PathTree(ValueDomain values, string separator)
    {
        _separator = separator;
        for (var code = 0; code < values.Count; code++)
        {
            Add(values.Labels[code], code);
        }
    }

    public static PathTree Of(TableAttribute attribute) => ByDomain.GetOrAdd(
        attribute.Values,
        static (values, separator) => new PathTree(values, separator),
        attribute.Definition.PathSeparator!);

    public string[] LevelsOf(string path) => Split(path, _separator);

    /// <summary>The deepest branch on the way to a path. It is the path's own if it has as many levels.</summary>
    public Branch Towards(string[] levels)
    {
        var branch = _root;
        while (branch.Depth < levels.Length && branch.Children.TryGetValue(levels[branch.Depth], out var child))
        {
            branch = child;
        }

        return branch;
    }

    /// <summary>The branch of a whole path; or else those whose last level has that name.</summary>
    public IReadOnlyList<Branch> Find(string path)
    {
        var levels = LevelsOf(path);
        if (BranchAt(levels) is { } branch)
        {
            return [branch];
        }

        // A request may part the levels with > whatever the catalog has.
        return levels is [var name] && _byName.TryGetValue(name, out var named) ? named
            : BranchAt(Split(path, ">")) is { } respelled ? [respelled]
            : [];
    }

    private static string[] Split(string path, string separator)
    {
        var levels = path.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(levels, Names.Tidy);
    }

    private Branch? BranchAt(string[] levels) =>
        Towards(levels) is { Depth: > 0 } branch && branch.Depth == levels.Length ? branch : null;

    private void Add(string path, int code)
    {
        var branch = _root;
        var end = 0;
        foreach (var level in LevelsOf(path))
        {
            end = path.IndexOf(level, end, StringComparison.Ordinal) is >= 0 and var start ? start + level.Length : end;
            if (!branch.Children.TryGetValue(level, out var child))
            {
                child = new Branch(branch, path[..end]);
                branch.Children.Add(level, child);
                _byName.TryAdd(level, []);
                _byName[level].Add(child);
            }

            child.Codes.Add(code);
            branch = child;
        }
    }

    /// <param name="path">As the catalog spells it.</param>
    internal sealed class Branch(Branch? parent, string path)
    {
        public Branch? Parent => parent;

        public string Path => path;

        public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

        public Dictionary<string, Branch> Children { get; } = new(Names.Comparer);

        /// <summary>The paths that end here or below.</summary>
        public List<int> Codes { get; } = [];
    }
}
