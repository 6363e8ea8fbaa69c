using Fastenshtein;

namespace Credibility.Formats;

/// <summary>The caller's own words, for messages.</summary>
internal static class Quote
{
    public static string Short(ReadOnlySpan<char> text, int longest = 60) =>
        text.Length <= longest ? text.ToString() : $"{text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)]}…";

    public static string List(IEnumerable<string> names) => string.Join(", ", names.Take(40).Select(name => $"'{Short(name)}'"));

    /// <summary>The known name that was probably meant, or else all of them.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        var typed = new Levenshtein(Short(name).ToUpperInvariant());
        var (distance, nearest) = known.Select(candidate => (typed.DistanceFrom(candidate.ToUpperInvariant()), candidate))
            .MinBy(pair => pair.Item1);
        return distance <= Math.Max(2, name.Length / 3) ? $"did you mean {nearest}?" : $"the choices are {string.Join(", ", known)}";
    }
}
