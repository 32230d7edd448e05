namespace RewriteService.Core.Text.Lexicons;

internal enum SenseKind : byte
{
    /// <summary>A whole value, or an alias of one.</summary>
    Value,

    /// <summary>Some words of a longer value.</summary>
    Part,

    /// <summary>The name of a yes-or-no attribute, which stands for yes.</summary>
    Flag,
    AttributeName,
    TableName,
}

/// <summary>One thing that a phrase means in a table.</summary>
/// <param name="Attribute">The attribute's index; -1 for the table's name.</param>
/// <param name="Leads">Whether the phrase begins one of its values, or a clause of one, as "LED" does in "LCD (LED)".</param>
/// <param name="Values">How many values have the phrase.</param>
/// <param name="Items">How many items carry those values.</param>
/// <param name="LastLink">Where the index keeps the values.</param>
/// <param name="Next">Where the index keeps the phrase's next sense; -1 if it has none.</param>
internal readonly record struct Sense(SenseKind Kind, bool Leads, int Attribute, int Values, float Items, int LastLink, int Next);
