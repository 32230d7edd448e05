using System.Text;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// Labels that make a tree, such as "Garden > Tools > Rakes". A branch holds all below it. Another path is as far as
/// the part of the requested levels that it does not share, so siblings come before cousins, and those before
/// strangers.
/// </summary>
internal sealed class PathKind : LabelKind
{
    public static new PathKind Instance { get; } = new();

    public override bool IsNamed(Binding binding, Scalar held)
    {
        var domain = binding.Attribute.Values;
        if (domain.Find(held) is >= 0 and var code)
        {
            return binding.Measure.Exact.Lists(code);
        }

        var tree = PathTree.Of(binding.Attribute);
        var own = tree.LevelsOf(domain.Canonical(held.ToString()));
        return binding.Values.Any(value => own.AsSpan().StartsWith(tree.LevelsOf(value.ToString()), Names.Comparer));
    }

    public override WireForm Describe(Binding binding, Selection selection, bool isRelaxed)
    {
        var (attribute, _, asked, measure, _) = binding;
        var tree = PathTree.Of(attribute);
        var codes = NearestFirst(measure, selection);
        Scalar[] paths =
        [
            .. asked.Where(value => tree.Find(value.ToString()).Count == 0 && attribute.Values.Find(value) < 0),
            .. codes.SelectMany(code => attribute.Values.Spellings(code).ToArray()),
        ];
        Scalar[] labels =
            [.. asked, .. codes.Where(code => !measure.Exact.Lists(code)).Select(code => attribute.Values[code])];
        return new ListForm(paths, labels, isRelaxed ? measure.Distance(codes[^1]) : 0);
    }

    /// <summary>A shopper knows a branch by its last level.</summary>
    public override bool AppendPhrase(StringBuilder line, TableAttribute attribute, WireForm form, bool isExclusion)
    {
        var tree = PathTree.Of(attribute);
        Scalar[] names = [.. form.Labels.Select(path => tree.LevelsOf($"{path}").LastOrDefault($"{path}")).Distinct()];
        return base.AppendPhrase(line, attribute, new ListForm(names, names, form.Farthest), isExclusion);
    }

    protected override Binding BindValues(in Asking asking, Scalar[] values)
    {
        var (attribute, condition, _, meter, _) = asking;
        var tree = PathTree.Of(attribute);
        List<Scalar> paths = [];
        Dictionary<int, double> distances = [];
        foreach (var value in values)
        {
            var branches = tree.Find(value.ToString());
            foreach (var branch in branches)
            {
                paths.Add(branch.Path);
                AddRelatives(branch, branch.Depth, distances, meter);
            }

            if (branches.Count == 0)
            {
                var levels = tree.LevelsOf(value.ToString());
                paths.Add(value);
                AddRelatives(tree.Towards(levels), levels.Length, distances, meter);
            }

            // A label of separators alone is on no branch.
            if (attribute.Values.Find(value) is >= 0 and var code)
            {
                distances[code] = 0;
            }
        }

        var exact = Selection.Of([.. distances.Where(path => path.Value == 0).Select(path => path.Key)]);
        var relatives = distances.Where(path => path.Value > 0).ToDictionary();
        return new Binding(
            attribute, condition, [.. paths.Distinct()], new ListedMeasure(attribute, exact, relatives, asking.Leeway));
    }

    private static void AddRelatives(
        PathTree.Branch from, int levels, Dictionary<int, double> distances, WorkMeter meter)
    {
        for (var branch = from; branch.Parent is not null; branch = branch.Parent)
        {
            meter.Spend(branch.Codes.Count);
            var distance = (double)(levels - branch.Depth) / levels;
            foreach (var code in branch.Codes)
            {
                distances[code] = Math.Min(distance, distances.GetValueOrDefault(code, 1));
            }
        }
    }
}
