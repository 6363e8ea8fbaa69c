using System.Globalization;
using System.Text.RegularExpressions;
using Credibility.Formats.Grids;
using Credibility.Formats.Text;

namespace Credibility.Formats.Workbooks;

/// <summary>What a number format says of a cell's meaning. A cell's text is what its user would have typed.</summary>
internal sealed partial class CellFormat(string code)
{
    public static readonly CellFormat General = new("");

    private readonly bool _isPercent = Literals().Replace(code, "").Contains('%');

    // A class code of 42 in the format 0000 is 0042.
    private readonly string? _zeros = code is ['0', ..] && code.Trim('0') == "" ? code : null;

    public bool IsDate { get; } = Literals().Replace(code, "").Any("dmyhsDMYHS".Contains);

    /// <summary>The currency that it shows. In [$€-407] the dollar sign is only Excel's mark.</summary>
    public string? Currency { get; } = Currencies.In(
        code.Split(';')[0].Replace("[$", " ").Replace('"', ' ').Replace('-', ' ').Replace("\\", "")
        .Replace("#", " #"));

    /// <summary>A format that a workbook gives by its number alone. ECMA-376, part 1, 18.8.30.</summary>
    public static CellFormat BuiltIn(int id) => id switch
    {
        9 or 10 => new("0%"),
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) => new("y"),
        _ => General,
    };

    public static string Text(DateTime time) =>
        time.ToString(time == time.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    public void AddTo(Grid grid, double number) => grid.Add(
        _isPercent ? FormattableString.Invariant($"{100 * number:G15}%")
            : number.ToString(double.IsInteger(number) ? _zeros : null, CultureInfo.InvariantCulture),
        double.IsFinite(number) ? number : double.NaN);

    [GeneratedRegex("""General|"[^"]*"|\[[^\]]*\]|[\\_*].""", RegexOptions.IgnoreCase)]
    private static partial Regex Literals();
}
