using System.Numerics;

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
    /// <summary>So many word columns are told apart. Any further ones share the last bit.</summary>
    public const int ColumnsToldApart = 4;

    private const int MostTimes = 7;
    private const int InValue = 1 << 3;
    private const int FirstColumn = 1 << 4;
    private const int AllColumns = 0xF * FirstColumn;
    private const int Denied = 1 << 8;
    private const int InTitle = 1 << 9;
    private const int Aside = 1 << 10;
    private const int Head = 1 << 11;
    private const int PositionShift = 12;
    private const int Positions = 16;
    private const int OfTitle = InTitle | Aside | Head | (Positions - 1) << PositionShift;

    /// <summary>How often the item has the word, up to 7. Never 0 for an item that has it.</summary>
    public int Times => Bits & MostTimes;

    public bool IsInValue => (Bits & InValue) != 0;

    public bool IsInTitle => (Bits & InTitle) != 0;

    /// <summary>Whether the item says somewhere that it is without the thing: "no sugar", "sugar-free".</summary>
    public bool IsDenied => (Bits & Denied) != 0;

    /// <summary>
    /// Whether the title has it only in saying what the item is for or comes with: "case for tablet".
    /// </summary>
    public bool IsAside => (Bits & Aside) != 0;

    /// <summary>Whether it ends the title's first clause, which is where English says what an item is.</summary>
    public bool IsHead => (Bits & Head) != 0;

    /// <summary>Where the title first has it, counted round and round in sixteens: enough to tell neighbours.</summary>
    private int Position => Bits >> PositionShift;

    /// <summary>The bit that stands for a word column, or for the attributes' values.</summary>
    public static int SourceOf(Place place, int column) =>
        place == Place.Value ? InValue : FirstColumn << Math.Min(column, ColumnsToldApart - 1);

    /// <summary>With one more mention.</summary>
    public Occurrence And(Place place, int column, int position, bool isAside)
    {
        var bits = (Times < MostTimes ? Bits + 1 : Bits) | SourceOf(place, column);
        if (place == Place.Title && !IsInTitle)
        {
            bits |= InTitle | Aside | position % Positions << PositionShift;
        }

        return new Occurrence((ushort)(place == Place.Title && !isAside ? bits & ~Aside : bits));
    }

    public Occurrence AsDenied() => new((ushort)(Bits | Denied));

    public Occurrence AsHead() => new((ushort)(Bits | Head));

    /// <summary>What is left when some sources are emptied; the default if nothing is.</summary>
    /// <param name="titles">The sources that are titles.</param>
    public Occurrence Without(int sources, int titles)
    {
        var bits = Bits & ~sources;
        if ((bits & (AllColumns | InValue)) == 0)
        {
            return default;
        }

        bits -= Math.Min(Times - 1, BitOperations.PopCount((uint)(Bits & sources)));
        return new Occurrence((ushort)((bits & titles) == 0 ? bits & ~OfTitle : bits));
    }

    /// <summary>With the mentions of other sources.</summary>
    public Occurrence With(Occurrence other)
    {
        var others = other.Bits & ~MostTimes & (IsInTitle ? ~OfTitle : ~0);
        return new Occurrence((ushort)(Bits & ~MostTimes | others | Math.Min(MostTimes, Times + other.Times)));
    }

    /// <summary>How an item has two words that were typed as one: only as well as it has both, side by side.</summary>
    public Occurrence FollowedBy(Occurrence next, int wordsApart)
    {
        var isTogether = IsInTitle && next.IsInTitle && next.Position == (Position + wordsApart) % Positions;
        var shared = Math.Min(Times, next.Times) | (Bits & next.Bits & Denied);
        return new Occurrence((ushort)(isTogether ? shared | (Bits & OfTitle) : shared));
    }
}
