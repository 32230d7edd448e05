using System.Text.Json;
using System.Text.RegularExpressions;
using RewriteService.Catalogs.Files;
using RewriteService.Catalogs.Files.Text;
using RewriteService.Catalogs.Files.Trees;
using RewriteService.Catalogs.Reading;
using RewriteService.Core;
using RewriteService.Core.Values;

namespace RewriteService.Catalogs.Settings;

/// <summary>Tells a table.json from a catalog, by its content, and parses it.</summary>
internal static partial class TableJsonFile
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = InputLimits.MaxNesting,
    };

    /// <summary>Null if the file is a catalog.</summary>
    /// <param name="warning">Says so if the file's encoding is a guess.</param>
    public static TableSettings? TryRead(
        InputFile file, Dictionary<string, LocationReader> servers, out string? warning)
    {
        warning = null;
        if (file.IsFolder || !MayBeSettings(file))
        {
            return null;
        }

        var text = TextFile.Examine(file);
        using var stream = text.Open();
        var json = CodeFence().Replace(stream.ReadToEnd().Replace("\r\n", "\n").Replace('\r', '\n'), "");
        if (!IsSettings(json, isNamedSo: Names.Same(file.Stem, "table") && file.HasExtension(".json")))
        {
            return null;
        }

        warning = text.Warning;
        try
        {
            using var document = JsonDocument.Parse(json, Lenient);
            return TableJsonReader.Read(document.RootElement, file.Path, servers);
        }
        catch (JsonException fault)
        {
            var line = json.Split('\n').ElementAtOrDefault((int)(fault.LineNumber ?? 0)) ?? "";
            var hint = line.Contains('\\') ? " In a path, write / or \\\\ for each backslash."
                : line.AsSpan().ContainsAny("“”'") ? " Use plain \" quotes."
                : "";
            throw new InputException($"{file.Path}, line {fault.LineNumber + 1}: the JSON is broken at character "
                + $"{fault.BytePositionInLine + 1}, in {Excerpt.Of(line.Trim())}: "
                + $"{fault.Message.Split(" LineNumber:")[0]}{hint}", fault);
        }
        catch (InvalidOperationException fault)
        {
            throw new InputException($"{file.Path} has a \\u escape that is half of a character.", fault);
        }
    }

    /// <summary>
    /// Small, and its first character after any byte-order mark can start an object, a comment or a code fence.
    /// </summary>
    private static bool MayBeSettings(InputFile file)
    {
        using var stream = file.Open();
        var start = new byte[1024];
        var first = start.Take(stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false))
            .FirstOrDefault(value => value is > 32 and < 127);
        return stream.Length <= InputLimits.MaxSettingsBytes
            && (first is (byte)'{' or (byte)'/' || (first == '`' && file.HasExtension(".json")));
    }

    /// <summary>
    /// One object with no array of objects in it, which has the key "catalog" or, failing that, other keys of a
    /// table.json.
    /// </summary>
    private static bool IsSettings(string text, bool isNamedSo)
    {
        var json = new JsonCursor(new StringReader(text));
        var hasKey = isNamedSo;
        try
        {
            foreach (var key in json.Members())
            {
                var value = json.Read();
                var isKey = OwnKey().IsMatch(key ?? "");
                hasKey |= isKey;
                if ((!isKey || Names.Same(key!, "catalog")) && value.Exists(HoldsItems))
                {
                    return false;
                }
            }

            return hasKey && json.Token != JsonTokenType.StartObject;
        }
        catch (RowFault)
        {
            return hasKey || CatalogKey().IsMatch(text);
        }
    }

    private static bool HoldsItems(Node node) =>
        node.Name != "query" && node.Children.Count > 0 && (node.InArray || node.Children.Any(HoldsItems));

    [GeneratedRegex("^```[a-z]*$", RegexOptions.Multiline)]
    private static partial Regex CodeFence();

    [GeneratedRegex("^(cat[a-z]{1,2}o?g(ue)?|attributes|splitBy|countColumn|distances|trails)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OwnKey();

    [GeneratedRegex("""^[^\[]{0,500}\bcatalog\W?\s*:""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CatalogKey();
}
