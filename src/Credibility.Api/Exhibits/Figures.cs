using System.Globalization;
using System.Text.RegularExpressions;
using Credibility.Formats.Text;
using Credibility.Formats.Writing;

namespace Credibility.Api.Exhibits;

/// <summary>
/// Names and numbers as an actuary writes them: credibilities in percent, amounts with separators, and a column to common places.
/// </summary>
internal static partial class Figures
{
    public const string None = "–";

    public static string Count(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Dollars(decimal amount) =>
        amount.ToString(amount == Math.Round(amount) ? "N0" : "N2", CultureInfo.InvariantCulture);

    public static string Percent(double share) => Format(Unit.Percent, [share], isInput: false)[0];

    public static string Number(double value) => Format(Unit.Plain, [value], isInput: false)[0];

    /// <summary>betweenVariance is "Between variance".</summary>
    public static string Title(params IEnumerable<Field> path) =>
        Capitalized(string.Join(": ", path.Select(field => field.Shown.As ?? Words(field.Name))));

    public static string Title(string name) => Capitalized(Words(name));

    /// <summary>A message with the name of a control for each field and option that it marks.</summary>
    public static string Sentence(Warning warning) => string.Concat(warning.Text.Parts.Select(part =>
        (part.Field ?? part.Option) is not { } name ? part.Text
        : $"“{Title(name)}{part.Value switch { null => "", "" => ": none", var value => $": {value}" }}”"));

    /// <summary>Formats one column, in one format. An input keeps all its digits, so that the page can be worked again.</summary>
    public static string[] Format(Unit unit, IReadOnlyList<object?> values, bool isInput)
    {
        static double? AsNumber(object? value) => value switch { double number => number, decimal money => (double)money, _ => null };
        var isExact = isInput || values.Any(value => value is decimal);
        var format = NumberFormats.Of(unit, [.. values.Select(AsNumber).OfType<double>()], isExact);

        // A mod of 1.10 keeps its last 0.
        format = format is "#,##0" or "#,##0.0" && values.Any(value => value is decimal { Scale: 2 } and < 100) ? "#,##0.00" : format;
        return [.. values.Select(value => value switch
        {
            null => None,
            string text => text,
            bool flag => flag ? "yes" : "no",
            Enum option => option.WireName(),
            DateOnly date => $"{date:O}",
            int count => Count(count),
            LimitAttribute.Unlimited => "Unlimited",
            _ => NegativeZero().Replace(((IFormattable)value).ToString(format, CultureInfo.InvariantCulture), ""),
        })];
    }

    public static string[] Column(IEnumerable<double> figures, Unit unit = Unit.Plain) => Format(unit, [.. figures.Cast<object>()], false);

    private static string Words(string name) =>
        WordStart().Replace(name, " $0").ToLowerInvariant().Replace(" cv", " CV", StringComparison.Ordinal);

    private static string Capitalized(string words) => words.Length <= 1 ? words : char.ToUpperInvariant(words[0]) + words[1..];

    [GeneratedRegex("^-(?=[0.%]+$)")]
    private static partial Regex NegativeZero();

    [GeneratedRegex("[A-Z]")]
    private static partial Regex WordStart();
}
