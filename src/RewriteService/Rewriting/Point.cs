using System.ComponentModel;
using RewriteService.Core.Values;

namespace RewriteService.Rewriting;

[Description("A place, in degrees.")]
internal sealed record Point(double Lat, double Lon)
{
    public static Point? CentreOf(Circle? circle) => circle?.Centre is var (lat, lon) ? new Point(lat, lon) : null;
}
