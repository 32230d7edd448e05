using System.Numerics;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>
/// An attribute's places by their distance from a centre. A ring is that distance in whole centimetres, so that whether
/// a place is in a circle never hangs on how a sum was rounded.
/// </summary>
internal sealed class Rings(double[] places, GeoPoint centre)
{
    public const int PerKm = 100_000;
    public const int PerMetre = 100;

    /// <summary>The far side of the Earth.</summary>
    public const int Last = (int)(Math.PI * GeoPoint.EarthRadiusKm * PerKm) + 1;

    /// <summary>So few places are measured one by one.</summary>
    private const int Few = 4;

    /// <summary>More than the rounding error of a haversine, as a part of it.</summary>
    private const double Slack = 1e-12;

    private readonly Viewpoint _viewpoint = new(centre);
    private readonly double _ownPlace = centre.ToNumber();

    public static int OfKm(double km) => (int)Math.Min(Last, Math.Round(km * PerKm));

    public static int CountBelow(ReadOnlySpan<double> run, double place) =>
        run.BinarySearch(place) is var found && found < 0 ? ~found : found;

    public int OfCode(int code) => OfPlace(places[code]);

    /// <summary>A place is stored to the nearest step of the grid, and is still at 0 from where it was given.</summary>
    public int OfPlace(double place) =>
        place == _ownPlace ? 0 : OfKm(Viewpoint.KmOf(_viewpoint.HaversineTo(GeoPoint.FromNumber(place))));

    /// <summary>No place in the box has a lower ring than the first. The second is about the highest.</summary>
    public (int Least, int Most) In(Box box)
    {
        if (box.IsEmpty)
        {
            return (Last, Last);
        }

        var (least, most) = HaversinesTo(box);
        var km = Viewpoint.KmOf(least * (1 - Slack));
        return (km * PerKm < PerMetre ? 0 : (int)(km * PerKm) - 1, OfKm(Viewpoint.KmOf(most)));
    }

    /// <summary>
    /// The codes up to a ring. The work grows with the places near the circle's edge, not with those inside.
    /// </summary>
    public CodeRange[] Within(int ring)
    {
        var search = new Search(this, ring);
        if (places.Length > 0)
        {
            search.Add(places, 0);
        }

        return [.. search.Found];
    }

    private (double Least, double Most) HaversinesTo(Box box) =>
        _viewpoint.HaversinesTo(GeoPoint.FromBits(box.SouthWest), GeoPoint.FromBits(box.NorthEast));

    private readonly struct Search(Rings rings, int ring)
    {
        private readonly double _surelyInside = Viewpoint.HaversineOfKm((double)ring / PerKm) * (1 - Slack);
        private readonly double _surelyOutside =
            Viewpoint.HaversineOfKm((double)Math.Max(PerMetre, ring + 1) / PerKm) * (1 + Slack);

        public List<CodeRange> Found { get; } = [];

        /// <summary>
        /// Takes or leaves the box that a run's common leading bits make, or else halves it at the next bit.
        /// </summary>
        public void Add(ReadOnlySpan<double> run, int firstCode)
        {
            if (run.Length <= Few)
            {
                AddEach(run, firstCode);
                return;
            }

            var nextBit = 1L << BitOperations.Log2((ulong)((long)run[0] ^ (long)run[^1]));
            var free = 2 * nextBit - 1;
            var corner = (long)run[0] & ~free;
            var (least, most) = rings.HaversinesTo(new Box(corner, corner | free));
            if (most <= _surelyInside)
            {
                Take(firstCode, firstCode + run.Length - 1);
            }
            else if (least <= _surelyOutside)
            {
                var half = CountBelow(run, corner | nextBit);
                Add(run[..half], firstCode);
                Add(run[half..], firstCode + half);
            }
        }

        private void AddEach(ReadOnlySpan<double> run, int firstCode)
        {
            for (var i = 0; i < run.Length; i++)
            {
                var haversine = rings._viewpoint.HaversineTo(GeoPoint.FromNumber(run[i]));
                if (haversine <= _surelyInside || (haversine <= _surelyOutside && rings.OfPlace(run[i]) <= ring))
                {
                    Take(firstCode + i, firstCode + i);
                }
            }
        }

        private void Take(int first, int last)
        {
            if (Found is [.., var before] && before.Last + 1 == first)
            {
                Found[^1] = before with { Last = last };
            }
            else
            {
                Found.Add(new CodeRange(first, last));
            }
        }
    }
}
