namespace Credibility.Formats.Writing;

/// <summary>The one format of a column of figures, which .NET and a spreadsheet both read.</summary>
internal static class NumberFormats
{
    private const int MostPlaces = 15;

    private static readonly (double Size, string Format)[] Scales =
        [(1e12, "#,##0,,,,\" trillion\""), (1e9, "#,##0,,,\" billion\""), (1e6, "#,##0,,\" million\"")];

    /// <summary>An exact column shows its figures as they were typed. Those that were calculated elsewhere stop at six digits.</summary>
    public static string Of(Unit unit, IReadOnlyList<double> figures, bool isExact = false)
    {
        var isPercent = unit is Unit.Percent or Unit.Change;
        double[] sizes =
            [.. figures.Where(figure => figure is not (0 or LimitAttribute.Unlimited)).Select(figure =>
                Math.Abs(figure) * (isPercent ? 100 : 1))];
        var (smallest, largest) = sizes is [] ? (1, 1) : (sizes.Min(), sizes.Max());
        if (unit == Unit.Squared && !isExact && largest >= 1e9 && InWords(smallest, largest) is { } worded)
        {
            return worded;
        }

        if (largest >= 1e15 || (isExact ? smallest < 1e-9 : largest < 1e-5 && !isPercent))
        {
            return isExact ? "0.0##############E+00" : "0.000E+00";
        }


        var places = isExact || unit == Unit.Time
            ? Math.Min(sizes.Select(PlacesOf).DefaultIfEmpty().Max(), Math.Max(PlacesFor(6, smallest), 4))
            : isPercent ? (largest < 0.05 ? 3 : 1)
            : sizes.All(double.IsInteger) && (largest >= 2 || sizes is []) ? 0
            : Rounded(smallest, largest);
        var number = (unit == Unit.Time ? "0" : "#,##0") + (places > 0 ? "." + new string('0', places) : "") + (isPercent ? "%" : "");
        return unit == Unit.Change ? $"+{number};-{number};{number}" : number;
    }

    // 157,300 million. Each comma after the digits divides by a thousand, and the smallest figure keeps three digits.
    private static string? InWords(double smallest, double largest) => Scales
        .Where(scale => smallest >= 100 * scale.Size && largest < 1e9 * scale.Size).Select(scale => scale.Format).FirstOrDefault();

    // The largest figure gets five digits, or four below 1. The smallest gets three, if that takes at most three more places.
    private static int Rounded(double smallest, double largest)
    {
        var places = PlacesFor(largest < 1 ? 4 : 5, largest);
        return Math.Clamp(PlacesFor(3, smallest), places, places + 3);
    }

    private static int PlacesFor(int digits, double size) => Math.Max(digits - 1 - (int)Math.Floor(Math.Log10(size)), 0);

    // The conversion keeps 15 digits, which gives back the figure as it was typed.
    private static int PlacesOf(double size) =>
        Enumerable.Range(0, MostPlaces).FirstOrDefault(places => Math.Round((decimal)size, places) == (decimal)size, MostPlaces);
}
