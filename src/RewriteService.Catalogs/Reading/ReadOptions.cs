namespace RewriteService.Catalogs.Reading;

/// <summary>The settings that settle how a file is read. Null stands for "work it out".</summary>
internal sealed record ReadOptions
{
    public string? Encoding { get; init; }

    public char? Delimiter { get; init; }

    /// <summary>The line or sheet row of the header, from 1; 0 if there is none.</summary>
    public int? HeaderLine { get; init; }

    public string? Sheet { get; init; }

    /// <summary>The dotted path of the JSON array, or the name of the XML element, that holds the items.</summary>
    public string? Items { get; init; }
}
