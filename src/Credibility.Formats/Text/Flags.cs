using System.Globalization;

namespace Credibility.Formats.Text;

internal static class Flags
{
    /// <summary>1 for yes, 0 for no, a code from 2 to 99 if the field has codes, and null for anything else.</summary>
    public static double? Read(string text, FlagAttribute? declared) => Key(text) switch
    {
        "YES" or "Y" or "TRUE" or "T" or "1" or "1.0" or "X" or "✓" or "✔" or "JA" or "J" or "OUI" or "SI" or "SÍ" or "WAHR" or "VRAI" => 1,
        "NO" or "N" or "FALSE" or "F" or "0" or "0.0" or "" or "NEIN" or "NEE" or "NEJ" or "NON" or "FALSCH" or "FAUX" => 0,
        var key when declared?.Yes.Contains(key) == true => 1,
        var key when declared?.No.Contains(key) == true => 0,
        _ => declared is { Code: > 0 } && Code(text) is { } code ? code : null,
    };

    /// <summary>In a column of kinds, another kind means no. One that has a word for yes in it could mean either.</summary>
    public static double? OtherKind(string text, FlagAttribute flag) =>
        text.Split(' ', '-', '/', '(', ')', '.').Select(Key).Any(flag.Yes.Contains) || !text.Any(char.IsLetter) ? null : 0;

    public static string Key(string text) => string.Concat(text.Where(c => c is not (' ' or '-' or '–' or '—' or '_'))).ToUpperInvariant();

    /// <summary>"06", "6.0" or "06 - Medical only", but not an amount.</summary>
    public static int? Code(string text) =>
        int.TryParse(text.Split(' ', '-', ':')[0], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var code)
            && code is > 0 and < 100
            ? code
            : null;
}
