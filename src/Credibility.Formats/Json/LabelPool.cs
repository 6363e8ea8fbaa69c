namespace Credibility.Formats.Json;

/// <summary>Reuses the strings of recent labels, so that a million rows do not hold a million copies of each year.</summary>
internal sealed class LabelPool
{
    private readonly string?[] _recent = new string?[256];

    public string Get(ReadOnlySpan<char> text)
    {
        // Labels that repeat mostly differ at their ends.
        var hash = text is [.., var before, var last] ? 11 * before + last + 31 * text[0] : text is [var only] ? only : 0;

        ref var recent = ref _recent[hash & 255];
        return recent is not null && text.SequenceEqual(recent) ? recent : recent = text.ToString();
    }
}
