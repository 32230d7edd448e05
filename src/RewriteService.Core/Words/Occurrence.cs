namespace RewriteService.Core.Words;

/// <summary>Where in an item a word stands.</summary>
internal enum Place
{
    Prose,
    Value,
    Title,
}

/// <summary>How one item has one word, in sixteen bits. Snapshots store the bits.</summary>
internal readonly record struct Occurrence(ushort Bits)
{
    public const int LastPosition = 63;

    private const int MostTimes = 15;
    private const int InValue = 1 << 4;
    private const int Denied = 1 << 5;
    private const int InTitle = 1 << 6;
    private const int Aside = 1 << 7;
    private const int PositionShift = 8;

    /// <summary>How often the item has the word, up to 15. Never 0 for an item that has it.</summary>
    public int Times => Bits & MostTimes;

    public bool IsInValue => (Bits & InValue) != 0;

    public bool IsInTitle => (Bits & InTitle) != 0;

    /// <summary>Whether the item says somewhere that it is without the thing: "no sugar", "sugar-free".</summary>
    public bool IsDenied => (Bits & Denied) != 0;

    /// <summary>Whether the title has it only in saying what the item is for or comes with: "case for tablet".</summary>
    public bool IsAside => (Bits & Aside) != 0;

    /// <summary>How many words of the title come before it, up to <see cref="LastPosition"/>.</summary>
    public int Position => Bits >> PositionShift;

    /// <summary>With one more mention. Of several in the title, the first gives the position.</summary>
    public Occurrence And(Place place, int position, bool isAside)
    {
        var bits = Times < MostTimes ? Bits + 1 : Bits;
        if (place == Place.Title && !IsInTitle)
        {
            bits |= InTitle | (isAside ? Aside : 0) | Math.Min(position, LastPosition) << PositionShift;
        }

        if (place == Place.Title && !isAside)
        {
            bits &= ~Aside;
        }

        return new Occurrence((ushort)(place == Place.Value ? bits | InValue : bits));
    }

    public Occurrence AsDenied() => new((ushort)(Bits | Denied));

    /// <summary>How an item has two words that were typed as one: only as well as it has both, side by side.</summary>
    public Occurrence FollowedBy(Occurrence next, int wordsApart)
    {
        var isTogether = IsInTitle && next.IsInTitle && next.Position == Position + wordsApart;
        var title = isTogether ? Bits & ~(MostTimes | InValue | Denied) : 0;
        return new Occurrence((ushort)(title | Math.Min(Times, next.Times) | (Bits & next.Bits & (InValue | Denied))));
    }
}
