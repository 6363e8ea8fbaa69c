using Credibility.Api.Methods;
using SpreadCheetah;

namespace Credibility.Api.Spreadsheets;

/// <summary>Turns the paths in the formula of a <see cref="LiveCell"/> into the cells of a workbook.</summary>
internal sealed class References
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
        var parts = LiveCell.Reference().Replace(formula, name => _places[name.Groups[1].Value]).Replace($"'{sheet}'!", "").Split(Row);
        return row => string.Join($"{row}", parts);
    }
}
