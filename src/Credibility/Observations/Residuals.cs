namespace Credibility.Observations;

/// <summary>A sum of cells' weighted squared residuals, which remembers the cells that add most to it.</summary>
internal sealed class Residuals
{
    /// <summary>Values this close, for their size, differ only by the rounding of a loss over its weight.</summary>
    public const double Rounding = 1e-13;

    private const int LeastCells = 100;

    private readonly (double Square, int Group, int Period)[] _largest = new (double, int, int)[3];
    private bool _varies;
    private double _squares;
    private double _size;
    private int _cells;

    public double Squares => Finite.RequireSquares(_squares, _varies);

    public int DegreesOfFreedom { get; set; }

    /// <summary>Of one component's cells around their groups' means.</summary>
    public static Residuals Around(CellTable table, GroupMeans groups, int component = 0)
    {
        var residuals = new Residuals();
        for (var group = 0; group < table.Groups; group++)
        {
            var (first, end) = table.Cells(group);
            residuals.DegreesOfFreedom += Math.Max(end - first - 1, 0);
            for (var cell = first; cell < end; cell++)
            {
                residuals.Add(table.Value(cell, component), groups.Means[group], table.Weight(cell), group, table.Period(cell));
            }
        }

        return residuals;
    }

    public void Add(double value, double fitted, double weight, int group, int period)
    {
        var residual = value - fitted;
        _size += weight * (value * value);
        var square = weight * (residual * residual);
        _squares += square;
        _varies |= residual != 0;
        _cells++;
        if (square > _largest[0].Square)
        {
            _largest[0] = (square, group, period);
            Array.Sort(_largest);
        }
    }

    /// <summary><c>cell</c> names a group in a period, and <c>subject</c> the variance.</summary>
    public Warning? Diagnose(bool groupsDiffer, Func<int, int, string> cell, string subject = "", double precision = Rounding) =>
        _squares > precision * precision * _size ? Dominance(cell, subject)
        : !groupsDiffer ? null
        : new(Code.NoWithinVariance,
            $"No group varies from period to period, so the within variance{subject} is 0 and experience gets full "
            + $"credibility. That is seldom right. Look for copied rows or too few claims, and add periods.");

    private Warning? Dominance(Func<int, int, string> cell, string subject)
    {
        var share = _largest.Sum(largest => largest.Square) / _squares;
        var cells = Enumerable.Reverse(_largest).Where(each => each.Square > 0).Select(each => cell(each.Group, each.Period));
        return _cells < LeastCells || !(share > 0.5) ? null : new(
            Code.DominantObservations,
            $"Three of {_cells} cells make {Wording.Percent(share)} of the within sum of squares{subject}: "
            + $"{string.Join(", ", cells)}"
            + $". They lower every credibility. Check them, cap large losses, or fit the claims with split/fit.");
    }
}
