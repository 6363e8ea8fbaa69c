namespace Credibility.Api.Reading;

/// <summary>Reuses the strings of recent labels, so that a million rows do not hold a million copies of each year.</summary>
internal sealed class LabelPool(int longest)
{
    private readonly string?[] _recent = new string?[256];

    public string TooLong => $"is longer than {longest} characters (Limits:LabelLength); shorten it";

    /// <summary>Null if the label is too long.</summary>
    public string? TryGet(ReadOnlySpan<char> text)
    {
        if (text.Length > longest)
        {
            return null;
        }

        var hash = 0;
        foreach (var character in text)
        {
            hash = 11 * hash + character;
        }

        ref var recent = ref _recent[hash & 255];
        return recent is not null && text.SequenceEqual(recent) ? recent : recent = text.ToString();
    }
}
