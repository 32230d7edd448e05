namespace RewriteService.Core.Text.Tokens;

/// <summary>The English that holds a query together, whatever the shop sells.</summary>
internal static class Grammar
{
    public static WordSet AtMost { get; } = new("""
        under below max maximum up-to at-most less-than fewer-than lower-than smaller-than cheaper-than lighter-than
        shorter-than within
        """);

    public static WordSet AtLeast { get; } = new("""
        over above min minimum from at-least more-than greater-than higher-than bigger-than larger-than longer-than
        faster-than
        """);

    public static WordSet OrLess { get; } = new("""
        or-less or-fewer or-under or-below or-lower or-smaller or-cheaper or-lighter and-under and-below and-less max
        maximum at-most
        """);

    public static WordSet OrMore { get; } = new("""
        or-more or-over or-above or-higher or-bigger or-larger or-greater or-faster and-up and-over and-above minimum
        at-least
        """);

    public static WordSet About { get; } = new("about around approx approximately roughly exactly");

    public static WordSet Between { get; } = new("between");

    public static WordSet To { get; } = new("to through thru");

    public static WordSet And { get; } = new("and");

    public static WordSet Or { get; } = new("or nor vs versus");

    /// <summary>The denials that only a query has. Those that titles have too are cues.</summary>
    public static WordSet Not { get; } = new("neither but-not anything-but other-than");

    /// <summary>These may stand between a denial and what it denies: "without traces of the nut".</summary>
    public static WordSet BeforeDenied { get; } = new("the of");

    /// <summary>After "free", these make it mean something else.</summary>
    public static WordSet FreeOfCharge { get; } = new("of shipping delivery postage returns trial gift range standing");

    /// <summary>What a shopper says around a request, and no title would.</summary>
    public static WordSet Chatter { get; } = new("im me my we do does which need want wanted looking please buy find");

    /// <summary>The names of attributes that describe a thing, where a category or a type would name it.</summary>
    public static WordSet Qualities { get; } = new("""
        color colors colour colours size sizes material materials gender pattern condition finish fit style
        """);

    /// <summary>Whom a thing is for, which shoppers also put after it: "shoes men".</summary>
    public static WordSet Audiences { get; } = new("men mens women womens ladies kids boys girls adult adults unisex");

    /// <summary>The words that make a bound or a range of a number.</summary>
    public static WordSet[] OfNumbers => [AtMost, AtLeast, OrLess, OrMore, About, Between, To];

    /// <summary>What follows these is not the thing that is wanted: "headphones for tv".</summary>
    public static WordSet Aside { get; } = new("for with");

    /// <summary>Words that say nothing alone.</summary>
    public static WordSet Filler { get; } = new("""
        a an the i im me my we us you your it its is are am be as at by do for from if in into of on or nor and but not
        no non so to up with without has have had that this these those than then any all some can will want need buy
        get find show try please
        """);

    /// <summary>Shoppers leave these off a maker's name, and never search for them alone.</summary>
    public static WordSet CompanySuffixes { get; } = new("""
        inc incorporated ltd limited llc plc pty co corp corporation company gmbh group holdings industries
        international electronics technology technologies
        """);

    /// <summary>The names of an attribute whose values are makers, and so have no plural.</summary>
    public static WordSet Maker { get; } = new("brand brands make maker manufacturer vendor supplier");
}
