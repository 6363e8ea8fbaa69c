using System.Text.RegularExpressions;
using SpreadCheetah;

namespace Credibility.Api.Spreadsheets;

/// <summary>
/// Turns a method's formulas into a workbook's. A formula names figures by their JSON paths, with input. before an input's: {k} is a
/// single figure, {a.b} is the column b of the list a in the formula's own row, and {a.b*} is that whole column.
/// </summary>
internal sealed partial class References
{
    private const string Row = "#";

    private readonly Dictionary<string, string> _places = [];

    public void AddFigure(string key, string sheet, int row) => _places[key] = $"'{sheet}'!$B${row}";

    public void AddColumn(string key, string sheet, int column, int rows)
    {
        var letter = SpreadsheetUtility.GetColumnName(column);
        _places[key] = $"'{sheet}'!{letter}{Row}";
        _places[key + "*"] = $"'{sheet}'!${letter}$2:${letter}${rows + 1}";
    }

    /// <summary>The formula's text in any row of a sheet.</summary>
    public Func<int, string> Resolve(string formula, string sheet)
    {
        var parts = Name().Replace(formula, name => _places[name.Groups[1].Value]).Replace($"'{sheet}'!", "").Split(Row);
        return row => string.Join($"{row}", parts);
    }

    [GeneratedRegex(@"\{([\w.*]+)\}")]
    private static partial Regex Name();
}
