using RewriteService.Core.Scanning;

namespace RewriteService.Core.Relaxing.Exact;

/// <summary>
/// A region's points, sliced by their value on each term. A filter can give up any slice of a set of values, but of
/// a range only the slices at its ends.
/// </summary>
internal sealed class Slices
{
    private readonly RewriteContext _context;
    private readonly Region _region;
    private readonly int _points;

    /// <summary>
    /// Term by term, each point's slice. A term's slices are consecutive, in the order of their steps.
    /// </summary>
    private readonly int[] _sliceOf;
    private readonly int[] _firstSlice;
    private readonly List<int> _steps = [];
    private readonly Tally[] _tallies;
    private readonly bool[] _isCut;
    private readonly List<Option> _options = [];

    public Slices(RewriteContext context, Region region)
    {
        _context = context;
        _region = region;
        _points = region.Points.Count;
        _sliceOf = context.Scratch.Rent<int>(context.Terms.Length * _points);
        _firstSlice = new int[context.Terms.Length + 1];
        Dictionary<int, int> sliceOfStep = [];
        for (var term = 0; term < context.Terms.Length; term++)
        {
            context.Meter.Spend(_points);
            sliceOfStep.Clear();
            for (var point = 0; point < _points; point++)
            {
                sliceOfStep[region.Step(term, point)] = 0;
            }

            foreach (var step in sliceOfStep.Keys.Order())
            {
                sliceOfStep[step] = _steps.Count;
                _steps.Add(step);
            }

            for (var point = 0; point < _points; point++)
            {
                _sliceOf[term * _points + point] = sliceOfStep[region.Step(term, point)];
            }

            _firstSlice[term + 1] = _steps.Count;
        }

        _tallies = context.Scratch.Rent<Tally>(_steps.Count);
        _isCut = context.Scratch.Rent<bool>(_steps.Count);
    }

    /// <summary>
    /// Removes from the members their worst slices, up to a part of their surplus over k, and always the worst that k
    /// allows. The nearest point stays. False if no cut would lower the mean.
    /// </summary>
    /// <param name="gains">For each member, what it counts for.</param>
    public bool Cut(List<int> members, int[] gains, Tally all, double pace)
    {
        var surplus = all.Items - _context.K;
        var allowance = (int)(surplus * pace);
        var mean = all.TotalDistance / all.Items;
        FindOptions(members, gains, allowance / 2);
        _options.RemoveAll(option => option.Tally.Items > surplus || option.Mean <= mean);
        _options.Sort(Option.FarthestFirst);

        // Slices of different terms overlap, so this overstates what is cut, and k is safe.
        long spent = 0;
        _isCut.AsSpan(0, _steps.Count).Clear();
        foreach (var option in _options)
        {
            if (spent > 0 && spent + option.Tally.Items > allowance)
            {
                break;
            }

            _isCut.AsSpan(option.First..(option.Last + 1)).Fill(true);
            spent += option.Tally.Items;
        }

        return spent > 0 && members.RemoveAll(IsCut) > 0;
    }

    private bool IsCut(int point)
    {
        for (var term = 0; term < _context.Terms.Length; term++)
        {
            if (_isCut[_sliceOf[term * _points + point]])
            {
                return true;
            }
        }

        return false;
    }

    private void FindOptions(List<int> members, int[] gains, int itemsPerEnd)
    {
        _options.Clear();
        _tallies.AsSpan(0, _steps.Count).Clear();
        for (var term = 0; term < _context.Terms.Length; term++)
        {
            if (!_context.Terms[term].IsLocked && !_context.IsDropped(term))
            {
                foreach (var point in members)
                {
                    ref var tally = ref _tallies[_sliceOf[term * _points + point]];
                    tally = tally.Plus(gains[point], _region.Distance(point));
                }

                AddOptions(term, itemsPerEnd);
            }
        }
    }

    private void AddOptions(int term, int itemsPerEnd)
    {
        var first = _firstSlice[term];
        var last = _firstSlice[term + 1] - 1;
        var nearest = _sliceOf[term * _points];
        first += _steps[first] == PointSet.AsAsked ? 1 : 0;
        if (_steps[last] == _context.Terms[term].Measure.MissingStep && _tallies[last].Items > 0)
        {
            // While missing cells are admitted the term has no filter, and nothing else can be cut from it.
            AddRun(last, last, 1, nearest, 0);
        }
        else if (_context.Terms[term].Measure.WidensAsRange)
        {
            var above = first;
            while (above <= last && _steps[above] < _context.Terms[term].Measure.AskedSteps.First)
            {
                above++;
            }

            AddRun(first, above - 1, 1, nearest, itemsPerEnd);
            AddRun(last, above, -1, nearest, itemsPerEnd);
        }
        else
        {
            for (var slice = first; slice <= last; slice++)
            {
                AddRun(slice, slice, 1, nearest, 0);
            }
        }
    }

    /// <summary>
    /// Offers the slices from <paramref name="from"/> inwards that hold up to so many items; at least one.
    /// </summary>
    private void AddRun(int from, int limit, int direction, int nearest, int items)
    {
        var tally = default(Tally);
        var to = from;
        for (var slice = from; (limit - slice) * direction >= 0 && slice != nearest; slice += direction)
        {
            var added = _tallies[slice];
            var next = new Tally(tally.Items + added.Items, tally.TotalDistance + added.TotalDistance);
            if (tally.Items > 0 && next.Items > items)
            {
                break;
            }

            tally = next;
            to = slice;
        }

        if (tally.Items > 0)
        {
            _options.Add(new Option(Math.Min(from, to), Math.Max(from, to), tally));
        }
    }

    private readonly record struct Option(int First, int Last, Tally Tally)
    {
        public double Mean => Tally.TotalDistance / Tally.Items;

        public static int FarthestFirst(Option left, Option right) =>
            left.Mean != right.Mean ? right.Mean.CompareTo(left.Mean) : left.First.CompareTo(right.First);
    }
}
