using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Credibility.Formats.Text;
using Fastenshtein;

namespace Credibility.Formats.Headers;

internal enum Suitability
{
    None,

    /// <summary>It has the field's words, and one that rules it out: Paid Losses, for incurred losses.</summary>
    Unsuited,

    /// <summary>It has the field's words among others.</summary>
    Possible,
    Clear,
}

/// <summary>Whether a column that is not used may have been meant for a field: by its heading, and by what its cells hold.</summary>
internal static partial class Resemblance
{
    private static readonly string[] Times =
        ["YEAR", "YR", "PY", "AY", "QUARTER", "QTR", "MONTH", "DATE", "TIME", "JAHR", "JAAR", "ANNÉE", "AÑO", "ANNO", "ÅR"];
    private static readonly string[] Sizes = ["PREMIUM", "EXPOSURE", "PAYROLL", "VOLUME"];
    private static readonly string[] Fillers = ["TOTAL", "TOT", "SUM", "OF", "THE", "IN", "AMOUNT", "AMT", "USD", "EUR", "GBP"];
    private static readonly string[] LabelFillers = ["NO", "ID", "CODE", "NAME", "REF"];

    // Only attributes' lists are kept, so this cannot grow with what users send.
    private static readonly ConcurrentDictionary<string, Phrase[]> Declared = new();

    public static bool Resembles(this Header header, int column, Field field)
    {
        string[] words = [.. Words(header.Names[column])];
        var key = string.Concat(words);
        var own = Words(field.Name).First();
        bool IsLike(string word) => own == word || (word.Length >= 3 && own.StartsWith(word, StringComparison.Ordinal)) || word == own + "S"
            || (own.Length >= 6 && Levenshtein.Distance(word, own) <= 2 && word.Length >= own.Length - 1);

        var isNamed = words.Any(IsLike) || header.Suits(column, field) >= Suitability.Possible;
        var cells = header.Sample(column);
        bool Most(Func<string, bool> holds) => 2 * cells.Count(holds) > cells.Length;

        return field.Role switch
        {
            PeriodAttribute => isNamed || words.Intersect(Times).Any(),
            _ when words.Intersect(Times).Any() => false,
            FlagAttribute flag => (isNamed && Most(cell => Flags.Read(cell, flag) is not null && (cell is not "0" || words.Length < 3)))
                || flag.CodedIn.Any(name => key.Contains(name, StringComparison.OrdinalIgnoreCase)),
            LinkAttribute => isNamed && Most(cell => CellText.HasDigit(cell) && !cell.Contains(' ') && !cell.Contains('/')),
            WeightAttribute => isNamed || words.Intersect(Sizes).Any(),
            _ => isNamed && (field.IsText || Most(cell => field.IsLimit ? LimitText.IsLimit(cell) : CellText.IsNumber(cell))),
        };
    }

    /// <summary>How well a column's heading agrees with the field's own name, and with those that it declares.</summary>
    public static Suitability Suits(this Header header, int column, Field field) => Suits(header.Names[column], field);

    public static Suitability Suits(string heading, Field field) => Suits(
        heading, field.Name, field.Suits, isLabel: field.Role is LabelAttribute or LinkAttribute or ReferenceAttribute and not IdAttribute);

    /// <summary>The same, for something that no field stands for. A label's heading may add words such as No or Name.</summary>
    public static Suitability Suits(string heading, string name, SuitsAttribute? suits, bool isLabel = false)
    {
        var words = Plain(heading);
        var bare = string.Concat(isLabel ? words.Except(LabelFillers) : words);
        var whole = string.Concat(words);
        bool Is(Phrase phrase) => phrase.Key != "" && (phrase.Key == bare || phrase.Key == whole);
        bool Holds(Phrase phrase) => !phrase.MustBeAlone && words.AsSpan().IndexOf(phrase.Words) >= 0;
        var phrases = PhrasesIn(suits?.Phrases);
        return phrases.Any(Is) || Is(Phrase.Of(name)) ? Suitability.Clear
            : !phrases.Any(Holds) ? Suitability.None
            : PhrasesIn(suits?.Not).Any(Holds) ? Suitability.Unsuited
            : Suitability.Possible;
    }

    private static Phrase[] PhrasesIn(string? declared) => Declared.GetOrAdd(
        declared ?? "", static list => [.. list.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(Phrase.Of)]);

    // Digits are kept, since "Incurred 12" is not plainly the same as "Incurred".
    private static string[] Plain(string heading) =>
        [.. Words(heading.Replace("#", " no ", StringComparison.Ordinal)).Concat(heading.Any(char.IsDigit) ? ["0"] : [])
            .Select(word => word is "NUMBER" or "NUM" or "NBR" or "NR" ? "NO" : word).Where(word => !Fillers.Contains(word))];

    private static IEnumerable<string> Words(string name) => Word().Matches(name).Select(word => word.Value.ToUpperInvariant());

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{L}+")]
    private static partial Regex Word();

    /// <summary>One that is declared with = before it suits a heading only as the whole of it.</summary>
    private sealed record Phrase(string[] Words, bool MustBeAlone)
    {
        public string Key { get; } = string.Concat(Words);

        public static Phrase Of(string text) => new(Plain(text), text is ['=', ..]);
    }
}
