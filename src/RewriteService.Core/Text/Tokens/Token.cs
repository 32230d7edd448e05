namespace RewriteService.Core.Text.Tokens;

/// <summary>A run of letters, or a number. "42in" is two tokens, of which the second is joined to the first.</summary>
internal readonly record struct Token(int Start, int End, WordKey Key, bool IsNumber, bool IsJoined)
{
    public int Length => End - Start;
}
