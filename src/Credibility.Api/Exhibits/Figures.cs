using System.Globalization;
using System.Text.RegularExpressions;
using Credibility.Formats.Text;

namespace Credibility.Api.Exhibits;

/// <summary>
/// Names and numbers as an actuary writes them: credibilities in percent, amounts with separators, and a column to common places.
/// </summary>
internal static partial class Figures
{
    private const string None = "–";

    public static string Count(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Dollars(decimal amount) =>
        amount.ToString(amount == Math.Round(amount) ? "N0" : "N2", CultureInfo.InvariantCulture);

    public static string Percent(double share) => Math.Abs(share) < 1e4
        ? Fixed(100 * share, share != 0 && Math.Abs(share) < 0.0005 ? 3 : 1) + "%"
        : Scientific(share);

    public static string Number(double value) => Format(Unit.Plain, [value], isInput: false)[0];

    /// <summary>betweenVariance is "Between variance".</summary>
    public static string Title(params IEnumerable<Field> path)
    {
        var words = string.Join(": ", path.Select(field =>
            field.Shown.As ?? WordStart().Replace(field.Name, " $0").ToLowerInvariant().Replace(" cv", " CV", StringComparison.Ordinal)));
        return words.Length <= 1 ? words : char.ToUpperInvariant(words[0]) + words[1..];
    }

    /// <summary>Formats one column. An input keeps all its digits, so that the exhibit can be worked again from the page.</summary>
    public static string[] Format(Unit unit, IReadOnlyList<object?> values, bool isInput)
    {
        double[] numbers =
        [
            .. values.Where(value => value is double or decimal or int)
                .Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        ];
        var largest = numbers.Select(Math.Abs).DefaultIfEmpty().Max();

        // The largest figure gets five digits, or four below 1. Whole numbers get no decimals, unless they look like factors.
        var places = numbers.All(double.IsInteger) && largest >= 2
            ? 0
            : Math.Clamp(4 - (int)Math.Floor(Math.Log10(largest is > 0 and < 1 ? 10 * largest : Math.Max(largest, 1))), 0, 8);
        return
        [
            .. values.Select(value => value switch
            {
                null => None,
                string text => text,
                bool flag => flag ? "yes" : "no",
                Enum option => option.WireName(),
                DateOnly date => $"{date:O}",
                int count => Count(count),
                decimal money when !isInput => money.ToString(
                    money.Scale is 2 && largest < 100 ? "N2" : "#,0.####", CultureInfo.InvariantCulture),
                _ when isInput => AsTyped(unit, Convert.ToDouble(value, CultureInfo.InvariantCulture)),
                _ => Rounded(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
            }),
        ];

        // A figure far smaller than the rest of its column keeps three digits of its own.
        string Rounded(double number) => Math.Abs(number) switch
        {
            _ when unit == Unit.Percent => Percent(number),
            0 => "0",
            var size when size < 1e-5 || size >= 1e15 || (unit == Unit.Squared && largest >= 1e9) => Scientific(number),
            var size => Fixed(
                number, places == 0 && double.IsInteger(number) ? 0 : Math.Max(places, 2 - (int)Math.Floor(Math.Log10(size)))),
        };
    }

    private static string AsTyped(Unit unit, double number) => number != 0 && Math.Abs(number) is >= 1e15 or < 1e-7
        ? number.ToString(CultureInfo.InvariantCulture)
        : unit == Unit.Percent
            ? (100 * number).ToString("0.###############", CultureInfo.InvariantCulture) + "%"
            : number.ToString(
                unit == Unit.Time ? "0.####################" : "#,0.####################", CultureInfo.InvariantCulture);

    private static string Fixed(double number, int places) =>
        (Math.Abs(number) < 0.5 * Math.Pow(10, -places) ? 0 : number).ToString($"N{places}", CultureInfo.InvariantCulture);

    private static string Scientific(double number) => number.ToString("0.000E+00", CultureInfo.InvariantCulture);

    [GeneratedRegex("[A-Z]")]
    private static partial Regex WordStart();
}
