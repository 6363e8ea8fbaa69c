using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Multiplicative;

/// <summary>A base and its factors, revised one factor at a time until none moves.</summary>
internal sealed class Tariff
{
    private const double Tolerance = 1e-11;

    private readonly FactorCells _cells;
    private readonly Factor[] _factors;
    private readonly double _power;

    // For each cell: weight·mean^(2−power), and value/mean; and the same with a mean of its prior alone.
    private readonly double[] _weights;
    private readonly double[] _ratios;
    private readonly double[] _priorWeights;
    private readonly double[] _priorRatios;

    public Tariff(FactorCells cells, IEnumerable<Factor> factors, double power, Arena memory)
    {
        _cells = cells;
        _power = power;

        // An order of their own, so that the caller's cannot matter where two factors compete for the same variance.
        _factors = [.. factors.OrderBy(factor => !factor.IsFixed).ThenBy(factor => factor.Labels.Count)
            .ThenBy(factor => factor.Name, StringComparer.Ordinal)];
        _weights = memory.Rent<double>(cells.Count);
        _ratios = memory.Rent<double>(cells.Count);
        _priorWeights = memory.Rent<double>(cells.Count);
        _priorRatios = memory.Rent<double>(cells.Count);
        var mean = default(WeightedMean);
        for (var cell = 0; cell < cells.Count; cell++)
        {
            _priorWeights[cell] = cells.Weight(cell) * Math.Pow(cells.Prior(cell), 2 - power);
            _priorRatios[cell] = cells.Value(cell) / cells.Prior(cell);
            mean.Add(_priorRatios[cell], _priorWeights[cell]);
        }

        Base = BaseWithoutFactors = mean.Value;
    }

    public double Base { get; set; }

    public double BaseWithoutFactors { get; }

    /// <summary>False if it was still moving at the last round.</summary>
    public bool TrySettle(CancellationToken cancellation)
    {
        var mostRounds = (int)Math.Clamp(4_000_000_000 / ((long)(_cells.Count + 20 * Logarithms().Length) * _factors.Length), 100, 5000);
        return FixedPoint.TrySolve(guess => Round(guess, cancellation), Logarithms(), Tolerance, mostRounds);
    }

    /// <summary>Each cell's value against its mean, with the weight that makes its square Pearson's.</summary>
    public Residuals Residuals()
    {
        var residuals = new Residuals();
        for (var cell = 0; cell < _cells.Count; cell++)
        {
            residuals.Add(_ratios[cell], 1, _weights[cell], _cells.Combinations[cell], _cells.Table.Period(cell));
        }

        return residuals;
    }

    private double[] Logarithms() =>
        [Math.Log(Base), .. _factors.SelectMany(factor => factor.Relativities).Select(relativity => Math.Log(relativity))];

    private double[] Round(double[] logarithms, CancellationToken cancellation)
    {
        Base = Math.Exp(logarithms[0]);
        _priorWeights.AsSpan(0, _cells.Count).CopyTo(_weights);
        _priorRatios.AsSpan(0, _cells.Count).CopyTo(_ratios);
        var next = 1;
        foreach (var factor in _factors)
        {
            foreach (ref var relativity in factor.Relativities.AsSpan())
            {
                relativity = Math.Exp(logarithms[next++]);
            }

            var scale = factor == _factors[0] ? Base : 1;
            Multiply(factor, level => scale * factor.Relativities[level]);
        }

        foreach (var factor in _factors)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] before = [.. factor.Relativities];
            var (observed, withinSquares) = Without(factor);
            var scale = factor.Revise(observed, withinSquares);
            Base *= scale;
            Multiply(factor, level => scale * factor.Relativities[level] / before[level]);
        }

        return Logarithms();
    }

    // Multiplies the cells' means by a figure for each level. The powers are taken for each level, and not for each cell.
    private void Multiply(Factor factor, Func<int, double> by)
    {
        var changes = new (double Weight, double Ratio)[factor.Labels.Count];
        for (var level = 0; level < changes.Length; level++)
        {
            changes[level] = (Math.Pow(by(level), 2 - _power), 1 / by(level));
        }

        var levels = factor.LevelOfCell.AsSpan(0, _cells.Count);
        for (var cell = 0; cell < levels.Length; cell++)
        {
            var change = changes[levels[cell]];
            _weights[cell] *= change.Weight;
            _ratios[cell] *= change.Ratio;
        }
    }

    // With g a cell's mean without this factor: the levels' means of value/g under weight·g^(2−power), and the squares around them.
    private (GroupMeans Levels, double WithinSquares) Without(Factor factor)
    {
        var sums = new (double Weight, double Deviations, double Squares)[factor.Labels.Count];
        var levels = factor.LevelOfCell.AsSpan(0, _cells.Count);
        for (var cell = 0; cell < levels.Length; cell++)
        {
            ref var sum = ref sums[levels[cell]];
            var deviation = _ratios[cell] - 1;
            sum.Weight += _weights[cell];
            sum.Deviations += _weights[cell] * deviation;
            sum.Squares += _weights[cell] * deviation * deviation;
        }

        var observed = new GroupMeans(new double[sums.Length], new double[sums.Length]);
        var withinSquares = 0.0;
        foreach (var (level, sum) in sums.Index().Where(level => level.Item.Weight > 0))
        {
            var relativity = factor.Relativities[level];
            var tilt = Math.Pow(relativity, _power);
            observed.Weights[level] = sum.Weight * tilt / (relativity * relativity);
            observed.Means[level] = relativity * Math.Max(1 + sum.Deviations / sum.Weight, 0);
            withinSquares += tilt * Math.Max(sum.Squares - sum.Deviations * sum.Deviations / sum.Weight, 0);
        }

        return (observed, withinSquares);
    }
}
