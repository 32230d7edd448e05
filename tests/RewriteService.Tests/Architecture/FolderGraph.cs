using System.Text.RegularExpressions;
using Mono.Cecil;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Architecture;

/// <summary>Which parts of a project use which. A part is a top-level folder, or a file in the root.</summary>
internal sealed partial class FolderGraph
{
    private readonly Dictionary<string, string> _partOfType = [];
    private readonly SortedDictionary<(string From, string To), string> _uses = [];

    public FolderGraph(string project)
    {
        var sources = Sources(Path.Combine(Shell.RepositoryRoot, "src", project));
        foreach (var (part, code) in sources)
        {
            foreach (Match type in Declaration().Matches(code))
            {
                _partOfType[$"{Namespace().Match(code).Value}.{type.Groups["name"]}"] = part;
            }
        }

        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, project + ".dll"));
        foreach (var type in module.GetTypes())
        {
            foreach (var used in CompiledUses.Of(type))
            {
                Add(PartOf(type), PartOf(used), $"{Outermost(type).Name} uses {used.Name}");
            }
        }

        // The compiler copies a constant's value, so only the source shows who uses one.
        var constants = module.GetTypes().SelectMany(type => type.Fields).Where(field => field.IsLiteral)
            .ToLookup(field => $"{field.DeclaringType.Name}.{field.Name}", field => PartOf(field.DeclaringType));
        foreach (var (part, code) in sources)
        {
            foreach (var name in MemberAccess().Matches(code).Select(access => access.Groups[1].Value))
            {
                Add(part, constants[name].Contains(part) ? part : constants[name].FirstOrDefault(), name);
            }
        }
    }

    public bool Uses(string from, string to) => _uses.ContainsKey((from, to));

    /// <summary>Every use that lies on a cycle, each with an example.</summary>
    public static IEnumerable<string> OnCycles(IReadOnlyDictionary<(string From, string To), string> uses)
    {
        var next = uses.Keys.ToLookup(use => use.From, use => use.To);
        return uses.Where(use => Reaches(use.Key.To, use.Key.From, []))
            .Select(use => $"{use.Key.From} -> {use.Key.To}: {use.Value}");

        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && next[from].Any(step => Reaches(step, to, seen)));
    }

    public IEnumerable<string> OnCycles() => OnCycles(_uses);

    private static List<(string Part, string Code)> Sources(string folder) =>
    [
        .. from path in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
           let part = Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar)[0]
           where part is not ("bin" or "obj")
           select (part, Comment().Replace(File.ReadAllText(path), "")),
    ];

    private static TypeReference Outermost(TypeReference type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    /// <summary>Null for a type of another project, or one that the compiler made.</summary>
    private string? PartOf(TypeReference type) => _partOfType.GetValueOrDefault(Outermost(type).FullName.Split('`')[0]);

    private void Add(string? from, string? to, string example)
    {
        if (from is not null && to is not null && from != to)
        {
            _uses.TryAdd((from, to), example);
        }
    }

    [GeneratedRegex(@"^\s*//.*", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"(?<=^namespace )[\w.]+", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"(?m)^(public|internal) [a-z ]*(class|struct|record|interface|enum|delegate \S+) (?<name>[A-Z]\w*)")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\b(?=([A-Z]\w*\.[A-Z]\w*))")]
    private static partial Regex MemberAccess();
}
