using Credibility.Development;

namespace Credibility.Api.Catalog.Development;

/// <summary>A triangle as it is shown: a row for each period, with any groups added up.</summary>
internal sealed class TriangleView(DevelopmentResult result)
{
    private readonly Triangle _triangle = result.Triangle;
    private readonly ILookup<int, int> _rows = result.Triangle.Origins.Index().ToLookup(row => row.Item.Period, row => row.Index);

    public IEnumerable<int> Periods => _rows.Select(period => period.Key).Order();

    public string[] Ages => Array.ConvertAll(_triangle.Ages, age => $"{age}");

    /// <summary>12–24 and so on, and last the tail.</summary>
    public string[] Steps => [.. Ages.Zip(Ages.Skip(1).Append("ult."), (age, next) => $"{age}–{next}")];

    public string Label(int period) => _triangle.Periods[period];

    public double? Loss(int period, int age) =>
        _rows[period].Select(row => _triangle[row, age]).Where(double.IsFinite).ToArray() is [_, ..] cells ? Shown(cells.Sum()) : null;

    /// <summary>Null where there is no pair. Its ratio is null where it starts from 0.</summary>
    public (double? Ratio, bool IsUsed)? Pair(int period, int age)
    {
        int[] pairs = [.. _rows[period].Where(row => !double.IsNaN(_triangle[row, age]) && !double.IsNaN(_triangle[row, age + 1]))];
        var used = Array.FindAll(pairs, row => result.Ratios.IsUsed(row, age));
        var shown = used is [] ? pairs : used;
        return pairs is [] ? null
            : (Shown(shown.Sum(row => _triangle[row, age + 1]) / shown.Sum(row => _triangle[row, age])), used is not []);
    }

    private static double? Shown(double figure) => double.IsFinite(figure) ? figure : null;
}
