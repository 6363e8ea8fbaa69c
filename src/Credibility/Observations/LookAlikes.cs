using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using Credibility.Dates;

namespace Credibility.Observations;

/// <summary>Finds one label spelled in two ways. Labels are kept exactly, so a stray space or a lost zero makes a new group.</summary>
internal static partial class LookAlikes
{
    // Reading a label as a date is slow, so a column's first labels show whether it holds dates, and years of days are enough to compare.
    private const int FirstLabels = 100;
    private const int MostDates = 5000;

    private static readonly SearchValues<char> CodeCharacters = SearchValues.Create("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_./");

    public static Warning? Among(params IEnumerable<IReadOnlyList<string>> labelSets) =>
        Of(labelSets.Select(labels => Spellings(labels) ?? Footnoted(labels) ?? (HoldsDates(labels) ? Dates(labels) : null))
            .FirstOrDefault(pair => pair is not null));

    /// <summary>For claims' numbers, of which 00731 and 731 would be two claims.</summary>
    public static Warning? AmongIds(IReadOnlyList<string> ids) =>
        ids.Count < 2 || ids.All(id => id.Length == ids[0].Length && !id.AsSpan().ContainsAnyExceptInRange('0', '9')) ? null
            : Of(Spellings(ids));

    /// <summary>For a label that is not among the known ones, the question that names its likely match, or null.</summary>
    public static Func<string, string?> Suggester(IEnumerable<string> known)
    {
        static string Key(string label) => AsNumber(Look(label));
        var looks = new Lazy<ILookup<string, string>>(() => known.ToLookup(Key, StringComparer.OrdinalIgnoreCase));
        return label => looks.Value[Key(label)].FirstOrDefault() is { } match ? $"did you mean '{match}'?" : null;
    }

    private static Warning? Of((string, string)? pair) => pair is var (one, other)
        ? new(Code.SimilarLabels, $"The labels '{one}' and '{other}' look alike, but differ and were kept apart.")
        : null;

    // East* or East (1) beside East.
    private static (string, string)? Footnoted(IReadOnlyList<string> labels)
    {
        HashSet<string>? all = null;
        return labels.Where(label => label is [.., '*' or '†' or '‡' or ')' or ']' or '¹' or '²' or '³' or '#'])
            .Select(label => (Plain: FootnoteMark().Replace(label, ""), Marked: label))
            .Where(pair => pair.Plain != pair.Marked && (all ??= [.. labels]).Contains(pair.Plain)).Cast<(string, string)?>()
            .FirstOrDefault();
    }

    private static (string, string)? Spellings(IReadOnlyList<string> labels)
    {
        // Codes such as P0042 are their own looks, so a book of them needs no comparing.
        if (labels.All(label => !label.AsSpan().ContainsAnyExcept(CodeCharacters) && AsNumber(label) == label))
        {
            return null;
        }

        // Without ICU there is no Unicode normalization, so accents are masked where some are written as separate marks.
        var masksAccents = labels.Any(label => label.AsSpan().ContainsAnyInRange('\u0300', '\u036F'));
        var seen = new Dictionary<string, string>(labels.Count, StringComparer.OrdinalIgnoreCase);
        foreach (var label in labels)
        {
            var look = label.AsSpan().ContainsAnyExceptInRange('!', '~')
                ? Look(masksAccents ? Accented().Replace(label, "?") : label) : label;
            look = AsNumber(look);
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
        .Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c is '–' or '—' ? '-' : c));

    // 0042, '42 and 42.0 are 42, and 2021/22 and 2021-2022 are 2021-22.
    private static string AsNumber(string label) =>
        label is not [(>= '0' and <= '9') or '\'', ..] ? label
        : label[0] is not ('0' or '\'') && !label.AsSpan().ContainsAnyExceptInRange('0', '9') ? label
        : WholeNumber().Match(label) is { Success: true } number ? number.Groups[1].Value
        : TwoYears().Match(label) is { Success: true, Groups: var years } && Follows(years[1].Value, years[2].Value)
            ? $"{years[1]}-{years[2]}"
        : label;

    private static bool Follows(string year, string next) =>
        (int.Parse(year, CultureInfo.InvariantCulture) + 1) % 100 == int.Parse(next, CultureInfo.InvariantCulture);

    private static bool HoldsDates(IReadOnlyList<string> labels) =>
        TimeLabel.Readings([.. labels.Take(FirstLabels)])[0].Any(time => time?.Kind == TimeKind.Day);

    private static (string, string)? Dates(IReadOnlyList<string> labels) =>
        TimeLabel.Readings([.. labels.Take(MostDates)])
            .SelectMany(times => times.Zip(labels).Where(label => label.First?.Kind == TimeKind.Day).GroupBy(label => label.First))
            .Select(day => day.Select(label => label.Second).Distinct().ToArray())
            .FirstOrDefault(spellings => spellings.Length > 1) is [var one, var other, ..] ? (one, other) : null;

    [GeneratedRegex(@"[A-Za-z][\u0300-\u036F]+|[\u00C0-\u024F]")]
    private static partial Regex Accented();

    [GeneratedRegex(@"\s*(?:[*†‡¹²³#]+|[(\[](?:\d|[a-z]|\*+)[)\]])$")]
    private static partial Regex FootnoteMark();

    [GeneratedRegex("^'?0*([0-9]+?)(?:[.,]0{1,2})?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex("^([0-9]{4})[-/_](?:19|20)?([0-9]{2})$")]
    private static partial Regex TwoYears();
}
