using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Split;

/// <summary>A book's claims, each joined to the cell of its risk and period.</summary>
internal sealed class LossRun
{
    private readonly Arena _memory;
    private readonly double _lossLimit;
    private readonly Buffer<int> _cellOfClaim;
    private readonly Buffer<double> _amounts;

    /// <summary><c>claims</c> has each claim's risk and period as the exposures number them, with -1 for one that they lack.</summary>
    public LossRun(CellTable cells, (int Group, int Period)[] claims, ReadOnlySpan<double> amounts, double? lossLimit, Arena memory)
    {
        _memory = memory;
        _lossLimit = lossLimit ?? double.PositiveInfinity;
        _cellOfClaim = new(memory, claims.Length);
        _amounts = new(memory, claims.Length);
        Cells = cells;
        Unlimited = new double[cells.Count];
        Net = new double[cells.Count];
        var cellOf = CellsByPeriod(cells);
        for (var claim = 0; claim < claims.Length; claim++)
        {
            var (group, period) = claims[claim];
            var (first, end) = group < 0 ? (0, 0) : cells.Cells(group);
            var place = cellOf.Periods.AsSpan(first..end).BinarySearch(period);
            if (place < 0)
            {
                Unmatched.Add(claim);
                continue;
            }

            _cellOfClaim.Add(cellOf.Cells[first + place]);
            _amounts.Add(Math.Max(amounts[claim], 0));
            Unlimited[cellOf.Cells[first + place]] += Math.Max(amounts[claim], 0);
            Net[cellOf.Cells[first + place]] += amounts[claim];
        }
    }

    public CellTable Cells { get; }

    /// <summary>Each cell's losses before any limit, with a negative claim as 0.</summary>
    public double[] Unlimited { get; }

    /// <summary>The same, less the negative claims.</summary>
    public double[] Net { get; }

    /// <summary>The claims that belong to none of these cells.</summary>
    public List<int> Unmatched { get; } = [];

    /// <summary>Each 1, 2 or 5 times a power of ten that is strictly between the median and the largest limited claim.</summary>
    public IEnumerable<double> RoundSplitPoints()
    {
        var limited = Array.ConvertAll(_amounts.Span.ToArray(), amount => Math.Min(amount, _lossLimit));
        Array.Sort(limited);
        var median = limited[(limited.Length - 1) / 2] / 2 + limited[limited.Length / 2] / 2;
        return RoundNumbers.Between(median > 0 ? median : Array.Find(limited, amount => amount > 0), limited[^1]);
    }

    /// <summary>The cells, with their primary and excess losses per unit of weight as two components.</summary>
    public CellTable SplitAt(double splitPoint, Arena scratch)
    {
        var losses = CellLosses(splitPoint, scratch);
        for (var i = 0; i < 2 * Cells.Count; i++)
        {
            losses[i] /= Cells.Weight(i / 2);
        }

        return Cells.WithValues(losses, components: 2);
    }

    /// <summary>Each risk's primary and excess losses, added up from its claims so that they tie out.</summary>
    public SplitLoss[] ByRisk(double splitPoint)
    {
        var losses = CellLosses(splitPoint, _memory);
        return [.. Enumerable.Range(0, Cells.Groups).Select(group =>
        {
            var (first, end) = Cells.Cells(group);
            var cells = Enumerable.Range(first, end - first);
            return new SplitLoss { Primary = cells.Sum(cell => losses[2 * cell]), Excess = cells.Sum(cell => losses[2 * cell + 1]) };
        })];
    }

    /// <summary>The cells, with these losses of theirs per unit of weight.</summary>
    public CellTable Per(double[] losses)
    {
        var values = _memory.Rent<double>(losses.Length);
        for (var cell = 0; cell < losses.Length; cell++)
        {
            values[cell] = losses[cell] / Cells.Weight(cell);
        }

        return Cells.WithValues(values, components: 1);
    }

    // Each cell's primary loss, and then its excess loss.
    private double[] CellLosses(double splitPoint, Arena memory)
    {
        var losses = memory.Rent<double>(2 * Cells.Count);
        Array.Clear(losses);
        for (var claim = 0; claim < _amounts.Count; claim++)
        {
            var limited = Math.Min(_amounts[claim], _lossLimit);
            var primary = Math.Min(limited, splitPoint);
            losses[2 * _cellOfClaim[claim]] += primary;
            losses[2 * _cellOfClaim[claim] + 1] += limited - primary;
        }

        return losses;
    }

    // Each group's cells in the order of their periods' numbers.
    private (int[] Periods, int[] Cells) CellsByPeriod(CellTable cells)
    {
        var periods = _memory.Rent<int>(cells.Count);
        var order = _memory.Rent<int>(cells.Count);
        for (var cell = 0; cell < cells.Count; cell++)
        {
            periods[cell] = cells.Period(cell);
            order[cell] = cell;
        }

        for (var group = 0; group < cells.Groups; group++)
        {
            var (first, end) = cells.Cells(group);
            periods.AsSpan(first..end).Sort(order.AsSpan(first..end));
        }

        return (periods, order);
    }
}
