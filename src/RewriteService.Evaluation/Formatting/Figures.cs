using System.Globalization;

namespace RewriteService.Evaluation.Formatting;

/// <summary>How figures are written, the same in every locale.</summary>
internal static class Figures
{
    public static string Number(double number) => Format(number, "#,0.##");

    public static string Count(int count, string thing) => $"{Number(count)} {thing}{(count == 1 ? "" : "s")}";

    public static string Queries(int count, string kind = "") =>
        $"{Number(count)} {kind}{(count == 1 ? "query" : "queries")}";

    public static string Distance(double distance) =>
        Format(distance, distance is > 0 and < 0.00995 ? "0.0000" : "0.000");

    public static string Ndcg(double score) => Format(score, "0.000");

    public static string Times(double? ratio) =>
        ratio is { } times ? Format(times, times < 10 ? "0.00" : "#,0.0") + "×" : "n/a";

    /// <summary>Only all is 100%, and only none is 0%.</summary>
    public static string Share(double share) => share switch
    {
        > 0 and < 0.001 => "under 0.1%",
        > 0.999 and < 1 => "99.9%",
        < 0.01 or > 0.95 => Format(share * 100, "0.#") + "%",
        _ => Format(share * 100, "0") + "%",
    };

    public static string Time(double microseconds) => microseconds < 999.5
        ? Format(microseconds, microseconds < 10 ? "0.#" : "0") + " µs"
        : Format(microseconds / 1000, "#,0.#") + " ms";

    public static string Format(double number, string format) => number.ToString(format, CultureInfo.InvariantCulture);
}
