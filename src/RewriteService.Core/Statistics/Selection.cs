namespace RewriteService.Core.Statistics;

/// <summary>
/// What a filter admits of one attribute: the items with a value in the ranges or, inverted, the items with none there.
/// The ranges ascend and do not overlap.
/// </summary>
internal readonly struct Selection(CodeRange[] ranges, bool isInverted = false)
{
    public static Selection Any => new([], isInverted: true);

    public CodeRange[] Ranges { get; } = ranges;

    public bool IsInverted { get; } = isInverted;

    /// <summary>Whether it also admits the items that lack the attribute. An inverted one does so anyway.</summary>
    public bool AdmitsMissing { get; init; }

    /// <summary>For places, the radius of the circle that the ranges fill, in centimetres.</summary>
    public int Ring { get; init; }

    public bool IsAny => IsInverted && Ranges.Length == 0;

    /// <summary>How many codes the ranges hold.</summary>
    public int Size
    {
        get
        {
            var size = 0;
            foreach (var range in Ranges)
            {
                size += range.Last - range.First + 1;
            }

            return size;
        }
    }

    /// <summary>Sorts <paramref name="codes"/>, which may repeat.</summary>
    public static Selection Of(Span<int> codes)
    {
        codes.Sort();
        var runs = 0;
        for (var i = 0; i < codes.Length; i++)
        {
            runs += StartsRun(codes, i) ? 1 : 0;
        }

        var ranges = new CodeRange[runs];
        var run = -1;
        for (var i = 0; i < codes.Length; i++)
        {
            if (StartsRun(codes, i))
            {
                run++;
                ranges[run] = new CodeRange(codes[i], codes[i]);
            }
            else
            {
                ranges[run] = ranges[run] with { Last = codes[i] };
            }
        }

        return new Selection(ranges);

        static bool StartsRun(Span<int> codes, int i) => i == 0 || codes[i] > codes[i - 1] + 1;
    }

    /// <summary>Joins ranges that come in any order and may overlap.</summary>
    public static Selection Union(List<CodeRange> ranges)
    {
        ranges.RemoveAll(range => range.IsEmpty);
        ranges.Sort((left, right) => left.First.CompareTo(right.First));
        List<CodeRange> joined = [];
        foreach (var range in ranges)
        {
            if (joined.Count > 0 && range.First <= joined[^1].Last + 1)
            {
                joined[^1] = joined[^1] with { Last = Math.Max(joined[^1].Last, range.Last) };
            }
            else
            {
                joined.Add(range);
            }
        }

        return new Selection([.. joined]);
    }

    public Selection Inverted() => new(Ranges, !IsInverted);

    /// <summary>Whether the ranges hold a code, inverted or not.</summary>
    public bool Lists(int code) => Lists(Ranges, code);

    public static bool Lists(ReadOnlySpan<CodeRange> ranges, int code)
    {
        var (low, high) = (0, ranges.Length - 1);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = ranges[middle].Last < code ? (middle + 1, high) : (low, middle);
        }

        return ranges.Length > 0 && ranges[low].Contains(code);
    }

    public bool Admits(Histogram histogram, int entry) =>
        ListsAnyOf(Ranges, histogram, entry) != IsInverted || (AdmitsMissing && entry == histogram.MissingEntry);

    public static bool ListsAnyOf(ReadOnlySpan<CodeRange> ranges, Histogram histogram, int entry)
    {
        if (entry <= histogram.MissingEntry)
        {
            return Lists(ranges, entry);
        }

        foreach (var code in histogram.CodesOfSet(entry))
        {
            if (Lists(ranges, code))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the two admit the same values, however their empty ranges lie.</summary>
    public bool IsSameAs(Selection other) =>
        IsInverted == other.IsInverted && (Ranges.AsSpan().SequenceEqual(other.Ranges) || Size + other.Size == 0);

    /// <summary>Writes out the <see cref="Size"/> codes of the ranges.</summary>
    public void CopyTo(Span<int> codes)
    {
        var next = 0;
        foreach (var range in Ranges)
        {
            for (var code = range.First; code <= range.Last; code++)
            {
                codes[next++] = code;
            }
        }
    }
}
