namespace Credibility.Api.Reading;

/// <summary>One string for each different label, so that a million rows do not hold a million copies.</summary>
internal sealed class LabelPool(int longest)
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _known = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    // The labels seen lately, by their last two characters: a cheaper look-up than hashing, which sorted tables nearly always hit.
    private readonly string?[] _recent = new string?[64];

    public string TooLong => $"is longer than {longest} characters (Limits:LabelLength); shorten it";

    /// <summary>Null if the label is too long.</summary>
    public string? TryGet(ReadOnlySpan<char> text)
    {
        if (text.Length > longest)
        {
            return null;
        }

        ref var recent = ref _recent[text.IsEmpty ? 0 : (text[^1] + 10 * text[Math.Max(text.Length - 2, 0)] + 17 * text.Length) & 63];
        if ((recent is null || !text.SequenceEqual(recent)) && !_known.TryGetValue(text, out recent))
        {
            _known.Set.Add(recent = text.ToString());
        }

        return recent;
    }
}
