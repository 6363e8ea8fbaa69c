using System.Text.RegularExpressions;

namespace Credibility.Api.Exhibits.Charts;

internal static partial class LabelOrder
{
    private const int Digits = 20;

    /// <summary>As a person would sort: Under 17, then 17-24, 25-39 and 100+, and T2 before T10.</summary>
    public static IComparer<string> Natural { get; } = Comparer<string>.Create((left, right) =>
        string.CompareOrdinal(Key(left), Key(right)));

    // The framework's numeric ordering needs ICU, which the service runs without.
    private static string Key(string label) => Number().Replace(
        Below().Replace(label, " ").ToUpperInvariant(), number => number.Value.Replace(",", "").PadLeft(Digits, '0'));

    [GeneratedRegex(@"(?<!\d\.\d*)\d+(?:,\d{3})*")]
    private static partial Regex Number();

    [GeneratedRegex(@"^(?:<=?|≤|under|below|up to) ?(?=\$?\d)", RegexOptions.IgnoreCase)]
    private static partial Regex Below();
}
