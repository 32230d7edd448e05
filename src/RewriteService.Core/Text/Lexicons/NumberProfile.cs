using RewriteService.Core.Statistics;
using RewriteService.Core.Text.Tokens;
using RewriteService.Core.Values;

namespace RewriteService.Core.Text.Lexicons;

/// <summary>Says whether a typed number could be meant for one numeric attribute, and how likely that is.</summary>
internal sealed class NumberProfile
{
    /// <summary>
    /// A number this many times past the catalog's range is about something else: 256 GB is no laptop's memory.
    /// </summary>
    private const double Reach = 4;

    /// <summary>Numbers within this ratio of each other are near.</summary>
    private const double Near = 0.1;

    /// <summary>How far a converted number may move to meet one that the catalog has.</summary>
    private const double Rounding = 0.016;

    /// <summary>
    /// With more distinct values than this, an attribute is measured (watts) and not chosen from (sizes).
    /// </summary>
    private const int MostChoices = 100;

    /// <summary>With this many values, a number between two of them is believable.</summary>
    private const double DenseChoices = 20;

    /// <summary>
    /// Things with a screen go by its size ("samsung 60"), while a measurement is seldom typed without its unit.
    /// </summary>
    private const double ScreenOdds = 100;
    private const double MeasurementOdds = 0.1;

    private const double OtherPriceOdds = 0.01;
    private const double MostItems = 0.9;

    /// <summary>
    /// Screens are sold in inches, so one with no unit is in inches unless its median is too large for that.
    /// </summary>
    private const double LargestMedianInches = 80;

    private static readonly Unit Inch = Unit.Named("in");

    private readonly bool _isScreen;
    private readonly bool _isOffer;
    private readonly Unit? _unit;
    private readonly Unit[] _likelyUnits;

    public NumberProfile(TableAttribute attribute, Sentence name)
    {
        Attribute = attribute;
        _unit = attribute.Unit ?? DimensionWords.SpelledUnit(name);
        _isScreen = DimensionWords.IsScreen(name) && (_unit is null || _unit.ConvertsTo(Inch));
        if (_unit is null && _isScreen)
        {
            _unit = Share(0, LargestMedianInches) >= Share(LargestMedianInches, double.MaxValue)
                ? Inch
                : Unit.Named("cm");
        }

        _likelyUnits = _unit is null ? DimensionWords.LikelyUnits(name) : [];
        IsMoney = _unit?.IsCurrency ?? DimensionWords.IsMoney(name);
        IsOtherPrice = DimensionWords.IsOtherPrice(name);
        _isOffer = DimensionWords.IsOffer(name);
    }

    public TableAttribute Attribute { get; }

    public bool IsMoney { get; }

    /// <summary>
    /// Whether it is not what the shopper pays for the item: a former price, a cost, a charge for shipping.
    /// </summary>
    public bool IsOtherPrice { get; }

    /// <summary>
    /// Of several prices, the one that most items have is the one that they are sold at, unless its name says not. A
    /// sale price that many items lack comes last, as a bound on it would lose them all.
    /// </summary>
    public double LikelihoodAsPrice
    {
        get
        {
            var filled = 1 - Attribute.Histogram.Missing / (double)Attribute.Histogram.Items;
            return filled * (_isOffer && filled < MostItems ? OtherPriceOdds / 2 : IsOtherPrice ? OtherPriceOdds : 1);
        }
    }

    public double Least => Attribute.Values.Numbers[0];

    public double Most => Attribute.Values.Numbers[^1];

    private bool IsMeasured => Attribute.Values.Count > MostChoices && !_isScreen;

    /// <summary>A quantity as a number of the attribute; null if its unit measures something else.</summary>
    public double? Read(Quantity quantity) => quantity.Unit switch
    {
        null when _isScreen && _unit != Inch && Inch.Convert(quantity.Amount, _unit!) is var inches
            && ShareNear(inches) > ShareNear(quantity.Amount) => inches,
        null => quantity.Amount,
        _ when Attribute.Unit is not null => Attribute.Read(quantity),
        _ when _unit is not null => quantity.In(_unit),
        { IsCurrency: true } => IsMoney ? quantity.Amount : null,
        var unit => Guess(quantity.Amount, unit),
    };

    public bool Covers(double number) => number >= Least && number <= Most;

    public bool Reaches(double number) =>
        Covers(number) || (number > Most ? number < Math.Abs(Most) * Reach : number * Reach > Least || Least < 0);

    /// <summary>
    /// Whether the histogram alone is reason enough to give the attribute a number that has no unit and no name.
    /// </summary>
    public bool Expects(double number)
    {
        var exact = Share(number, number);
        return IsMoney ? ShareNear(number) >= 0.01
            : IsMeasured ? exact >= 0.01
            : exact > 0 || ((_isScreen || Covers(number)) && ShareNear(number) >= 0.001);
    }

    /// <summary>
    /// The share of items at or near the number, divided by the attribute's distinct values. Shoppers name a size from
    /// a short list far more often than an exact wattage, so 48 is a diagonal even where more televisions draw 48 W.
    /// </summary>
    /// <param name="isBare">Whether it was typed with no unit and no name.</param>
    public double Likelihood(double number, bool isBare)
    {
        // Where the only values are 60, 120 and 144, a 65 is no near miss.
        var density = Math.Min(1, Math.Pow(Attribute.Values.Count / DenseChoices, 2));
        var share = Share(number, number) + Near * density * ShareNear(number);
        var isMeasurement = !IsMoney && (IsMeasured || (isBare && _unit is not null));
        return share / Attribute.Values.Count * (_isScreen ? ScreenOdds : isMeasurement ? MeasurementOdds : 1);
    }

    /// <summary>
    /// The commonest number that a conversion only just missed: 139 cm is 54.7 in, which shops call 55.
    /// </summary>
    public double Rounded(double converted)
    {
        var close = Attribute.Values.Between(converted * (1 - Rounding), converted * (1 + Rounding));
        if (close.IsEmpty || close.Last - close.First > MostChoices || Attribute.Values.Find(converted) >= 0)
        {
            return converted;
        }

        return Attribute.Values.Numbers[Enumerable.Range(close.First, close.Last - close.First + 1)
            .MaxBy(Attribute.Histogram.Count)];
    }

    /// <summary>As typed if the histogram has such numbers, else in the first usual unit for which it has.</summary>
    private double? Guess(double amount, Unit typed)
    {
        var units = Array.FindAll(_likelyUnits, typed.ConvertsTo);
        var fitting = Reaches(amount) ? null : Array.Find(units, unit => ShareNear(typed.Convert(amount, unit)) > 0);
        return units.Length == 0 ? null : typed.Convert(amount, fitting ?? typed);
    }

    private double ShareNear(double number) =>
        Share(number - Math.Abs(number) * Near, number + Math.Abs(number) * Near);

    private double Share(double min, double max) =>
        Attribute.Histogram.Count(Attribute.Values.Between(min, max)) / (double)Attribute.Histogram.Items;
}
