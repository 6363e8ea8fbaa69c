using System.Text.RegularExpressions;
using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Rows;

/// <summary>Knows what stands under a triangle: totals, averages, selections, and a block of age-to-age ratios.</summary>
internal sealed partial class TriangleFoot(Upload upload, ColumnMap map, Grid grid)
{
    private readonly int _periods = map.ColumnsOf(field => field == upload.Period)[0];
    private readonly int[] _figures = map.ColumnsOf(field => field == upload.SoleFigure);
    private bool _isInRatios;
    private int _ratiosTitle = -2;

    /// <summary>Whether a row heads another triangle. One that a title of ratios stands over does not.</summary>
    public bool StartsTriangle(int row)
    {
        var starts = row != _ratiosTitle + 1 && !IsPeriod(Text(row, _periods)) && Text(row, _periods) != ""
            && TriangleLayouts.IsAcross(upload, new(map.Header.Source, [new HeaderFinder(upload).LineOf(grid, row)], 0, 1));
        _isInRatios &= !starts;
        return starts;
    }

    /// <summary>Null if it may be data. <c>before</c> is the last row that was.</summary>
    public Incident? Of(int row, int? before)
    {
        if (before is not { } data)
        {
            return null;
        }

        var label = Text(row, _periods);
        var hasFigures = _figures.Any(column => CellText.IsNumber(grid.Text(row, column)));
        if (!hasFigures && RatioWords().IsMatch(Text(row, grid.NextFilled(row, 0))))
        {
            (_isInRatios, _ratiosTitle) = (true, row);
        }

        _isInRatios |= _figures.Count(column => TriangleLayouts.IsStep(Text(row, column))) > 1;

        // A total without a label is as wide as the triangle, where a period that has lost its label is narrower than the one above.
        var isSummary = label == "" ? Filled(row) > Filled(data) : IsPeriod(Text(data, _periods)) && !IsPeriod(label);
        return _isInRatios ? Incident.RatioRow : hasFigures && isSummary && !upload.Options.KeepsTotals ? Incident.TotalRow : null;
    }

    // "2015 and prior" and "Prior" are periods, and "3-year average" is not.
    private static bool IsPeriod(string label) =>
        Prior().IsMatch(label) || (CellText.HasDigit(label) && !SummaryWords().IsMatch(label));

    [GeneratedRegex(
        @"age.to.age|link.ratio|report.to.report|(?:development|dev\.?|ata) (?:factors?|ratios?)|\b(?:ldfs?|ata)\b|^(?:ratios|factors)\b",
            RegexOptions.IgnoreCase)]
    private static partial Regex RatioWords();

    [GeneratedRegex(
        @"\b(?:total|sum|average|avg|mean|weighted|wtd|simple|median|selected|latest|last|all|years|yrs|\d ?yr|excl\w*)\b|\d-year",
        RegexOptions.IgnoreCase)]
    private static partial Regex SummaryWords();

    [GeneratedRegex(@"\bprior\b", RegexOptions.IgnoreCase)]
    private static partial Regex Prior();

    private string Text(int row, int column) => grid.Text(row, column).ToString();

    private int Filled(int row) => _figures.Count(column => CellText.HasDigit(grid.Text(row, column)) && grid.Text(row, column) is not "0");
}
