using RewriteService.Core.Algorithms;
using RewriteService.Core.Requests;
using RewriteService.Evaluation.Formatting;

namespace RewriteService.Evaluation.Planning;

/// <summary>The options of one run.</summary>
internal sealed record Setting(
    Algorithm Algorithm,
    int T = Setting.PaperT,
    double Epsilon = Setting.PaperEpsilon,
    DependencyHandling Dependencies = DependencyHandling.Keep)
{
    public const int PaperT = 20;
    public const double PaperEpsilon = 0.1;

    /// <summary>Whether the algorithm counts, where the paper's estimate.</summary>
    public bool IsExact => Algorithm.NeedsJointHistogram;

    public bool UsesEpsilon => Algorithm == Algorithm.Greedy || Algorithm == Algorithm.Dp;

    public bool UsesT => UsesEpsilon || Algorithm == Algorithm.Tightest;

    /// <summary>
    /// The same run, under the one name that the plan has for all those that differ only in what the algorithm ignores.
    /// </summary>
    public Setting Canonical => this with { T = UsesT ? T : PaperT, Epsilon = UsesEpsilon ? Epsilon : PaperEpsilon };

    public RewriteOptions ApplyTo(RewriteOptions options) =>
        options with { Algorithm = Algorithm, MaxSteps = T, Epsilon = Epsilon, Dependencies = Dependencies };

    public override string ToString() => Algorithm.Name
        + (UsesT ? $", T = {T}" : "")
        + (UsesEpsilon && Epsilon != PaperEpsilon ? $", epsilon {Figures.Number(Epsilon)}" : "")
        + (Dependencies == DependencyHandling.Keep ? "" : ", " + RequestReader.NameOf(Dependencies));
}
