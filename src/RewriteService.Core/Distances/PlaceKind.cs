using System.Globalization;
using System.Text;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Core.Distances;

/// <summary>Points on the Earth. A condition is a circle, and its radius widens.</summary>
internal sealed class PlaceKind : ValueKind
{
    public const double DefaultScaleKm = 50;

    private static readonly Unit Kilometre = Unit.Named("km");

    public static PlaceKind Instance { get; } = new();

    public override bool IsListable => false;

    public override Binding? Bind(in Asking asking)
    {
        var (attribute, condition, faults, meter, _) = asking;
        var bare = condition.Values is [{ Kind: ScalarKind.Text } text] ? CoordinateText.Point(text.ToString()) : null;
        if (bare is { IsValid: false })
        {
            const string Expected = "a latitude from -90 to 90, then a longitude from -180 to 180";
            faults.Expected(asking.Field, Expected, $"\"{condition.Values![0]}\"");
            return null;
        }

        if ((condition.Near ?? bare) is not { IsValid: true } centre)
        {
            faults.Add(FaultCodes.InvalidCondition, asking.Field, $"'{attribute.Name}' is a place, so it takes only "
                + "{\"near\": {\"lat\": 60, \"lon\": 10}}, with \"within\" and \"maxWithin\" if you like.");
            return null;
        }

        var within = Km(asking, "within", condition.Within ?? 0.0);
        var most = condition.MaxWithin is { } bound ? Km(asking, "maxWithin", bound) : double.PositiveInfinity;
        if (most < within)
        {
            var received = $"{condition.Within} and {condition.MaxWithin}";
            faults.Expected(asking.Field, "within to be at most maxWithin", received, FaultCodes.InvalidCondition);
        }

        if (!(within <= most))
        {
            return null;
        }

        var circle = new Circle(centre, within.Value);
        var scale = attribute.Definition.Scale ?? DefaultScaleKm;
        var measure = PlaceMeasure.Of(attribute, circle, scale, most.Value, asking.Leeway);
        meter.Spend(measure.Exact.Ranges.Length);
        return new Binding(attribute, condition, [], measure);
    }

    public override bool IsNamed(Binding binding, Scalar held) =>
        binding.Measure.AskedSteps.Contains(binding.Measure.StepOf(held));

    public override bool IsAdmitted(Binding binding, Selection selection, WireForm form, Scalar held) =>
        binding.Measure.StepOf(held) <= selection.Ring;

    public override WireForm Describe(Binding binding, Selection selection, bool isRelaxed)
    {
        var asked = binding.Circle!.Value;
        var widened = asked with { Km = (double)selection.Ring / Rings.PerKm };
        return isRelaxed
            ? new CircleForm(widened, binding.Measure.DistanceAtStep(selection.Ring))
            : new CircleForm(asked, 0);
    }

    public override bool AppendPhrase(StringBuilder line, TableAttribute attribute, WireForm form, bool isExclusion)
    {
        // Rounded up, so that it stays true.
        var (centre, km) = form.Circle!.Value;
        var parts = km < 1 ? 1000 : 10;
        var shown = Math.Ceiling(Math.Round(km * parts, 6)) / parts;
        line.Append(km == 0 ? $"at {centre}" : string.Create(CultureInfo.InvariantCulture, $"within {shown} km"));
        return true;
    }

    public override Scalar Show(TableAttribute attribute, Scalar held) => GeoPoint.FromNumber(held.Number).ToString();

    private static double? Km(in Asking asking, string field, Scalar value)
    {
        var isText = value.Kind == ScalarKind.Text;
        var km = value.Kind == ScalarKind.Number ? value.Number
            : isText && Quantity.TryParse(value.ToString(), null, out var length) ? length.In(Kilometre)
            : null;
        if (km is >= 0 and <= Limits.MaxMagnitude)
        {
            return km;
        }

        const string Expected = "a length of 0 or more, such as 10 (km), \"500 m\" or \"5 mi\"";
        asking.Faults.Expected($"{asking.Field}.{field}", Expected, isText ? $"\"{value}\"" : value.ToString());
        return null;
    }
}
