using System.Text.RegularExpressions;

namespace Credibility.Observations;

/// <summary>What every fit says of its rows.</summary>
internal static partial class RowWarnings
{
    public static List<Warning> Of(int mergedRows, Warning? similarLabels)
    {
        Warning? merged = mergedRows == 0
            ? null
            : new("rows-merged", $"{mergedRows} row(s) repeated a group and period, and were added to the first such row.");
        return [.. new[] { merged, similarLabels }.OfType<Warning>()];
    }

    public static Warning? SimilarLabels(params IEnumerable<IReadOnlyList<string>> labelSets) =>
        labelSets.Select(LookAlikes).FirstOrDefault(pair => pair is not null) is var (one, other)
            ? new("similar-labels", $"The labels '{one}' and '{other}' look alike, but differ and were kept apart.")
            : null;

    // Labels are kept exactly, so a stray space or capital makes a new group.
    private static (string, string)? LookAlikes(IReadOnlyList<string> labels)
    {
        // Without ICU there is no Unicode normalization, so accents are masked where some are written as separate marks.
        var masksAccents = labels.Any(label => label.AsSpan().ContainsAnyInRange('\u0300', '\u036F'));
        var seen = new Dictionary<string, string>(labels.Count, StringComparer.OrdinalIgnoreCase);
        foreach (var label in labels)
        {
            var look = label.AsSpan().ContainsAnyExceptInRange('!', '~')
                ? Look(masksAccents ? Accented().Replace(label, "?") : label)
                : label;
            if (!seen.TryAdd(look, label) && seen[look] != label)
            {
                return (seen[look], label);
            }
        }

        return null;
    }

    // Without spaces or invisible characters, and with full-width letters and digits as plain ones.
    private static string Look(string label) => string.Concat(label
        .Where(c => !char.IsWhiteSpace(c) && !char.IsControl(c) && c is not ('\u200B' or '\uFEFF'))
        .Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c));

    [GeneratedRegex(@"[A-Za-z][\u0300-\u036F]+|[\u00C0-\u024F]")]
    private static partial Regex Accented();
}
