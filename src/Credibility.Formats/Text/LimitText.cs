namespace Credibility.Formats.Text;

/// <summary>Reads a limit as a slip or a limits profile has it: 1M, $500k, 2.5 million or Unlimited.</summary>
internal static class LimitText
{
    // A longer word comes before its own ending, so that mm is not read as m.
    private static readonly (string Word, int Power)[] Scales =
        [("billion", 9), ("million", 6), ("thousand", 3), ("mil", 6), ("mio", 6), ("bn", 9), ("mn", 6), ("mm", 6), ("b", 9), ("m", 6),
            ("k", 3)];

    public static bool IsUnlimited(ReadOnlySpan<char> text) =>
        text.Trim().ToString().ToLowerInvariant() is "unlimited" or "unltd" or "no limit" or "inf" or "infinity" or "∞";

    /// <summary>Whether a cell is a number, or a limit in any of these forms.</summary>
    public static bool IsLimit(string text) => IsUnlimited(text) || (Number(text).Read('.') ?? Number(text).Read(',')) is not null;

    public static NumberText Number(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        foreach (var (word, power) in Scales)
        {
            if (text.EndsWith(word, StringComparison.OrdinalIgnoreCase) && text[..^word.Length].TrimEnd() is [.., >= '0' and <= '9'] digits)
            {
                return new(digits, power);
            }
        }

        return new(text);
    }
}
