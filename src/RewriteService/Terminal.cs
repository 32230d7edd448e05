using System.Globalization;
using RewriteService.Catalogs;
using Spectre.Console;

namespace RewriteService;

/// <summary>
/// Results go to standard output; progress, warnings and errors to standard error. Users' text stays text on both.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    /// <summary>How wide a table may be when it goes to a file or a pipe.</summary>
    private const int UnboundedWidth = 200;

    private static readonly TimeSpan QuietPeriod = TimeSpan.FromMilliseconds(400);

    public TextWriter Output => output;

    /// <summary>Replaces control characters, with which a catalog could otherwise steer the terminal.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));

    public static Spectre.Console.Table NewTable(params string[] headers) => new Spectre.Console.Table()
        .Border(TableBorder.Simple)
        .AddColumns([.. headers.Select(BoldColumn)]);

    public static Text[] Row(params string[] texts) => [.. texts.Select(text => new Text(Plain(text)))];

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long number, string noun) => $"{Number(number)} {noun}{(number == 1 ? "" : "s")}";

    public void Print(string line = "") => output.WriteLine(Plain(line));

    public void Print(Spectre.Console.Table table)
    {
        var isScreen = output == Console.Out && !Console.IsOutputRedirected;
        var console = ConsoleOn(output, isScreen);
        console.Profile.Width = isScreen && Console.WindowWidth > 20 ? Console.WindowWidth : UnboundedWidth;
        console.Write(table);
    }

    public void Note(string message) => error.WriteLine(Plain(message));

    public void Warn(string message) => Note("warning: " + message);

    public void Fail(string message) =>
        error.WriteLine("error: " + string.Join(Environment.NewLine, message.Split('\n').Select(Plain)));

    /// <summary>Runs the work, with a progress bar if it takes long and someone is watching.</summary>
    public T WithProgress<T>(Func<IProgress<BuildProgress>?, T> work)
    {
        if (error != Console.Error || Console.IsErrorRedirected)
        {
            return work(null);
        }

        var latest = new LatestProgress();
        var running = Task.Run(() => work(latest));
        if (Task.WaitAny([running], QuietPeriod) < 0)
        {
            ConsoleOn(error, isScreen: true).Progress().AutoClear(true).Start(display =>
            {
                var bar = display.AddTask("Starting");
                do
                {
                    var (stage, done, total) = latest.Value;
                    bar.Description = Markup.Escape(Plain(stage));
                    bar.IsIndeterminate = total is not > 0;
                    bar.Value = total is > 0 ? Math.Min(99.9, 100.0 * done / total.Value) : 0;
                }
                while (Task.WaitAny([running], TimeSpan.FromMilliseconds(100)) < 0);
            });
        }

        return running.GetAwaiter().GetResult();
    }

    private static TableColumn BoldColumn(string header) =>
        new(new Text(header, new Style(decoration: Decoration.Bold)));

    private static IAnsiConsole ConsoleOn(TextWriter writer, bool isScreen) =>
        AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = isScreen ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

    private sealed class LatestProgress : IProgress<BuildProgress>
    {
        private volatile Tuple<BuildProgress> _latest = new(new BuildProgress("Starting", 0, null));

        public BuildProgress Value => _latest.Item1;

        public void Report(BuildProgress value) => _latest = new(value);
    }
}
