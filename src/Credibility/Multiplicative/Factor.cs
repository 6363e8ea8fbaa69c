using Credibility.Observations;

namespace Credibility.Multiplicative;

/// <summary>One factor's relativities, and the Bühlmann-Straub step that revises them.</summary>
internal sealed class Factor
{
    // A level with full credibility and no losses would be 0, which has no logarithm.
    private const double LeastRelativity = 1e-30;

    private readonly FactorFitInput _input;
    private readonly int _degreesOfFreedom;
    private bool _isHeld;

    public Factor(FactorFitInput input, int index, IReadOnlyList<string> labels, FactorCells cells)
    {
        _input = input;
        Name = input.Groupings[index];
        IsFixed = input.Fixed?.Contains(Name) == true;
        Labels = labels;
        LevelOfCell = cells.Levels[index];
        Relativities = [.. Enumerable.Repeat(1.0, labels.Count)];
        Own = Observed = new(new double[labels.Count], new double[labels.Count]);
        for (var cell = 0; cell < cells.Count; cell++)
        {
            Own.Weights[LevelOfCell[cell]] += cells.Weight(cell);
            Own.Means[LevelOfCell[cell]] += cells.Weight(cell) * cells.Value(cell);
        }

        _degreesOfFreedom = cells.Count - Own.CountWithWeight;
        RequireData();
    }

    public string Name { get; }

    public bool IsFixed { get; }

    public IReadOnlyList<string> Labels { get; }

    public int[] LevelOfCell { get; }

    public double[] Relativities { get; }

    /// <summary>Each level's effective weight, and its mean relative to the rest of the tariff.</summary>
    public GroupMeans Observed { get; private set; }

    public double Within { get; private set; }

    /// <summary>It may be below 0.</summary>
    public double Between { get; private set; }

    public double? K => Between > 0 ? Within / Between : null;

    // Each level's own weight and, in place of a mean, its losses.
    private GroupMeans Own { get; }

    public int LevelsWithWeight => Own.CountWithWeight;

    public double Weight(int level) => Own.Weights[level];

    public double Credibility(int level) => Blend.Credibility(Observed.Weights[level], IsFixed ? 0 : K);

    /// <summary>Takes its variances and relativities from another estimator. Revision then leaves the variances alone.</summary>
    public void Hold(double within, double between, IEnumerable<double> relativities)
    {
        (Within, Between, _isHeld) = (within, between, true);
        relativities.ToArray().CopyTo(Relativities, 0);
    }

    /// <summary>Takes new relativities from the levels' experience, and returns what the base is then to be multiplied by.</summary>
    public double Revise(GroupMeans observed, double withinSquares)
    {
        Observed = observed;
        if (!IsFixed && !_isHeld)
        {
            Within = _input.ProcessModel == GreatestAccuracy.ProcessModel.Poisson ? 1 : withinSquares / _degreesOfFreedom;
            Between = BetweenVariance.Pooled(observed, Parents.One(observed.Count), Within);
        }

        double[] credibilities = [.. Enumerable.Range(0, Labels.Count).Select(Credibility)];
        var scale = IsFixed ? (observed with { Weights = Own.Weights }).Overall().Value
            : Between > 0 ? CommonScale(credibilities)
            : observed.Overall().Value;
        for (var level = 0; level < Relativities.Length; level++)
        {
            Relativities[level] = Math.Max(Blend.Of(credibilities[level], observed.Means[level] / scale, 1), LeastRelativity);
        }

        return scale;
    }

    // The base and a factor's level trade off, and plain steps settle that slowly. Where the base solves its own equation,
    // Σ r^(1−power)·(r − 1) = 0 over the levels, which is linear at power 1. Newton's method goes on from there.
    private double CommonScale(double[] credibilities)
    {
        var power = _input.Power;
        var shrink = 1 / (Observed with { Weights = credibilities }).Overall().Value;
        for (var step = 0; step < 50 && power > 1; step++)
        {
            var (gap, slope) = (0.0, 0.0);
            for (var level = 0; level < credibilities.Length; level++)
            {
                var experience = credibilities[level] * Observed.Means[level];
                var relativity = experience * shrink + 1 - credibilities[level];
                var tilt = relativity > LeastRelativity ? Math.Pow(relativity, -power) : 0;
                gap += tilt * relativity * (relativity - 1);
                slope += tilt * experience * ((2 - power) * relativity + power - 1);
            }

            var change = Math.Min(gap / slope, shrink / 2);
            shrink -= change;
            if (!(Math.Abs(change) > 1e-14 * shrink))
            {
                break;
            }
        }

        return 1 / shrink;
    }

    private void RequireData()
    {
        string[] lossless =
            [.. Labels.Where((_, level) => IsFixed && Own.Weights[level] > 0 && Own.Means[level] == 0).Select(label => $"'{label}'")];
        if (lossless.Length > 0)
        {
            throw new NoAnswerException(
                Code.LevelWithoutLosses,
                $"The fixed factor '{Name}' has no losses at {Wording.FirstFew(lossless)}, which would be priced at 0. "
                + $"Take the factor out of `fixed`, or join those levels to others.",
                "fixed");
        }

        if (!IsFixed)
        {
            BetweenVariance.RequireTwoGroups(Own.CountWithWeight, $"Add levels to '{Name}', or leave it out.");
        }

        if (!IsFixed && _degreesOfFreedom == 0 && _input.ProcessModel == GreatestAccuracy.ProcessModel.Empirical)
        {
            throw WithinVariance.TooFewPeriods($"Add periods to '{Name}', or use `processModel=poisson`.");
        }
    }
}
