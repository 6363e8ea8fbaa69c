using System.Text.RegularExpressions;
using Credibility.Formats.Text;
using Fastenshtein;

namespace Credibility.Formats.Headers;

/// <summary>Whether a column that is not used may have been meant for a field: by its heading, and by what its cells hold.</summary>
internal static partial class Resemblance
{
    private static readonly string[] Times =
        ["YEAR", "YR", "PY", "AY", "QUARTER", "QTR", "MONTH", "DATE", "TIME", "JAHR", "JAAR", "ANNÉE", "AÑO", "ANNO", "ÅR"];
    private static readonly string[] Sizes = ["PREMIUM", "EXPOSURE", "PAYROLL", "VOLUME"];

    public static bool Resembles(this Header header, int column, Field field)
    {
        string[] words = [.. Words(header.Names[column])];
        var key = string.Concat(words);
        var own = Words(field.Name).First();
        bool IsLike(string word) => own == word || (word.Length >= 3 && own.StartsWith(word, StringComparison.Ordinal)) || word == own + "S"
            || (own.Length >= 6 && Levenshtein.Distance(word, own) <= 2 && word.Length >= own.Length - 1);

        var isNamed = words.Any(IsLike) || field.Resembles.Any(name => key.Contains(name, StringComparison.OrdinalIgnoreCase));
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
            _ => isNamed && (field.IsText || Most(cell => CellText.IsNumber(cell))),
        };
    }

    /// <summary>Whether a heading is one that the field declares, or its own name.</summary>
    public static bool Suits(this Header header, int column, Field field)
    {
        var words = $" {string.Join(' ', Words(header.Names[column].Replace("#", " no", StringComparison.Ordinal)))} ";
        bool Holds(string phrase) => phrase is ['=', .. var whole]
            ? Headings.Key(words) == Headings.Key(whole)
            : words.Contains($" {phrase} ", StringComparison.OrdinalIgnoreCase) || Headings.Key(words) == Headings.Key(phrase);

        return field.Suits is { } suits && suits.Phrases.Any(Holds) && !suits.Not.Any(Holds);
    }

    private static IEnumerable<string> Words(string name) => Word().Matches(name).Select(word => word.Value.ToUpperInvariant());

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{L}+")]
    private static partial Regex Word();
}
