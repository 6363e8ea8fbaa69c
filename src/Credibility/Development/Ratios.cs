namespace Credibility.Development;

/// <summary>What one group's pairs of losses at an age and the next say. x is the earlier of a pair, and y the later.</summary>
/// <param name="Start">S = Σx.</param>
/// <param name="End">Σy.</param>
/// <param name="Variance">Mack's σ², if it exists.</param>
internal readonly record struct Link(double Start, double End, double? Variance)
{
    public double? Observed => Start > 0 && End > 0 ? End / Start : null;

    /// <summary>σ²/S, the variance of the observed factor.</summary>
    public double? Noise => Observed is null ? null : Variance / Start;

    /// <summary>Z = τ²/(τ² + σ²/S).</summary>
    public double Credibility(double between) => between > 0 && Noise is { } noise ? between / (between + noise) : 0;

    public double Blended(double between, double complement) => Blend.Of(Credibility(between), Observed ?? 0, complement);
}

/// <summary>
/// A triangle's age-to-age ratios: which of them count, and what those say at each age. Mack, <i>Distribution-free calculation of the
/// standard error of chain ladder reserve estimates</i>.
/// </summary>
internal sealed class Ratios
{
    private readonly Triangle _triangle;
    private readonly HashSet<(int Group, int Period, int Age)> _omitted;
    private readonly int _latest;
    private readonly bool _hidesLatestCells;
    private readonly bool[] _isUsed;
    private readonly Link[] _links;

    /// <summary>An omitted ratio with a group of -1 is every group's. A backtest hides each period's latest cell.</summary>
    public Ratios(Triangle triangle, HashSet<(int, int, int)> omitted, int? latest, bool hidesLatestCells, CancellationToken cancellation)
    {
        (_triangle, _omitted, _latest, _hidesLatestCells) = (triangle, omitted, latest ?? int.MaxValue, hidesLatestCells);
        Steps = triangle.Ages.Length - 1;
        _isUsed = new bool[triangle.Origins.Length * Steps];
        _links = new Link[triangle.GroupCount * Steps];
        Portfolio = new Link[Steps];
        FromZero = new double[Steps];
        for (var group = 0; group < triangle.GroupCount; group++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var age = 0; age < Steps; age++)
            {
                var link = _links[group * Steps + age] = Measure(group, age);
                Portfolio[age] = new(Portfolio[age].Start + link.Start, Portfolio[age].End + link.End, null);
            }
        }
    }

    /// <summary>The number of ages that have a next one.</summary>
    public int Steps { get; }

    /// <summary>The sums of all groups at each age.</summary>
    public Link[] Portfolio { get; }

    /// <summary>At each age, Σy of the pairs whose x is 0.</summary>
    public double[] FromZero { get; }

    /// <summary>How many pairs were dropped for an x below 0.</summary>
    public int Negatives { get; private set; }

    public Link this[int group, int age] => _links[group * Steps + age];

    public bool IsUsed(int row, int age) => _isUsed[row * Steps + age];

    // Mack's rule for the last variance, from those of the two ages before.
    private static double? Extrapolated(double? earlier, double? later) =>
        (earlier, later) is ({ } u, { } v) ? u == 0 ? 0 : Math.Min(Math.Min(u, v), v * v / u) : null;

    private Link Measure(int group, int age)
    {
        var (first, end) = _triangle.RowsOf(group);
        var (start, finish, pairs, positive) = (0.0, 0.0, 0, 0);
        for (var row = end - 1; row >= first && pairs < _latest; row--)
        {
            var (x, y) = (_triangle[row, age], _triangle[row, age + 1]);
            if (double.IsNaN(x) || double.IsNaN(y) || (_hidesLatestCells && age + 1 == _triangle.Origins[row].Latest))
            {
                continue;
            }

            pairs++;
            var isWanted = !IsOmitted(row, age);
            Negatives += isWanted && x < 0 ? 1 : 0;
            if (isWanted && x >= 0)
            {
                _isUsed[row * Steps + age] = true;
                (start, finish, positive) = (start + x, finish + y, positive + (x > 0 ? 1 : 0));
                FromZero[age] += x == 0 ? y : 0;
            }
        }

        var variance = positive >= 2 ? Squares(first, end, age, finish / start) / (positive - 1)
            : start > 0 && age >= 2 ? Extrapolated(this[group, age - 2].Variance, this[group, age - 1].Variance)
            : null;
        return new(Finite.Require(start), Finite.Require(finish), variance);
    }

    private bool IsOmitted(int row, int age) => _omitted.Count > 0 && _triangle.Origins[row] is var origin
        && (_omitted.Contains((origin.Group, origin.Period, age)) || _omitted.Contains((-1, origin.Period, age)));

    // Σ (y − f·x)²/x
    private double Squares(int first, int end, int age, double factor)
    {
        var sum = 0.0;
        for (var row = first; row < end; row++)
        {
            var x = _triangle[row, age];
            var gap = _triangle[row, age + 1] - factor * x;
            sum += IsUsed(row, age) && x > 0 ? gap * gap / x : 0;
        }

        return Finite.Require(sum);
    }
}
