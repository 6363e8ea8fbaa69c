using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Credibility;

/// <summary>
/// A message that marks what it names, so that no reader need look for names among its words. It is written as an interpolated string,
/// with backticks around a field (`history`, `repeatedClaims=add`) or a file's option (`?totals=keep`, `?loss=&lt;COLUMN&gt;` for any
/// column). What fills a hole is always plain text, so a user's label cannot pass for a mark.
/// </summary>
[InterpolatedStringHandler]
internal partial struct MarkedText
{
    // The literals as they were written, and the holes with a backslash before each character that could mark.
    private string? _source;

    public MarkedText(int literalLength, int formattedCount) => _ = (literalLength, formattedCount);

    public readonly bool IsEmpty => _source is null;

    public readonly bool HasMarks => _source?.Contains('`') == true;

    /// <summary>The pieces in order. Their texts make up the message.</summary>
    public readonly MessagePart[] Parts => [.. Piece().Matches(_source ?? "").Select(PartOf)];

    public static MarkedText Plain(string text) => $"{text}";

    public static MarkedText Join(string separator, IEnumerable<MarkedText> items) =>
        new() { _source = string.Join(separator, items.Select(item => item._source)) };

    public void AppendLiteral(string literal) => _source += literal;

    public void AppendFormatted(MarkedText inner) => _source += inner._source;

    public void AppendFormatted(MarkedText? inner) => _source += inner?._source;

    public void AppendFormatted<T>(T value, string? format = null) => _source += Special().Replace(
        (value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? value?.ToString() ?? "", @"\$0");

    /// <summary>The fields and options that it names, but for the one at this path. Null if there are none.</summary>
    public readonly string[]? NamesBesides(string? path)
    {
        string[] names = !HasMarks ? [] : [.. Parts.Select(part => part.Field ?? part.Option).OfType<string>().Distinct()
            .Where(name => name != path && name != path?[(path.LastIndexOf('.') + 1)..])];
        return names is [] ? null : names;
    }

    /// <summary>With another sentence after it.</summary>
    public readonly MarkedText Then(MarkedText sentence) => new() { _source = $"{_source?.TrimEnd('.')}. {sentence._source}" };

    public override readonly string ToString() => Unmarked(_source ?? "");

    private static MessagePart PartOf(Match piece)
    {
        var (name, value) = (piece.Groups["name"], piece.Groups["value"]);
        var isOption = piece.Groups["option"].Success;
        return new()
        {
            Text = Unmarked(piece.Value),
            Field = name.Success && !isOption ? Unmarked(name.Value) : null,
            Option = isOption ? Unmarked(name.Value) : null,
            Value = value.Success && !value.Value.StartsWith('<') ? Unmarked(value.Value) : null,
        };
    }

    private static string Unmarked(string source) =>
        source.AsSpan().ContainsAny('`', '\\') ? MarkOrEscape().Replace(source, "${kept}") : source;

    [GeneratedRegex(@"[`\\<]")]
    private static partial Regex Special();

    [GeneratedRegex(@"\\(?<kept>[`\\<])|<(?<kept>[A-Z,]+)>(?=`)|`")]
    private static partial Regex MarkOrEscape();

    [GeneratedRegex(@"`(?<option>\?)?(?<name>(?:\\.|[^`=\\])*)(?:=(?<value>(?:\\.|[^`\\])*))?`|(?:\\.|[^`\\])+", RegexOptions.Singleline)]
    private static partial Regex Piece();
}
