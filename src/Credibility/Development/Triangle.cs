namespace Credibility.Development;

/// <summary>One group's one period.</summary>
/// <param name="Group">Its group's number.</param>
/// <param name="Period">Its period's place in time.</param>
/// <param name="Latest">The place of the latest age at which it has a figure.</param>
/// <param name="Premium">NaN if it has none.</param>
internal readonly record struct Origin(int Group, int Period, int Latest, double Premium);

/// <summary>
/// Losses in a row for each origin and a column for each age, with NaN where there is none. A group's rows are together, oldest first.
/// </summary>
internal sealed class Triangle
{
    private readonly double[] _losses;
    private readonly int[] _firstRows;

    /// <summary><c>groups</c> is null for a triangle without them.</summary>
    public Triangle(IReadOnlyList<string>? groups, string[] periods, double[] ages, Origin[] origins, double[] losses)
    {
        (Groups, Periods, Ages, Origins, _losses) = (groups, periods, ages, origins, losses);
        _firstRows = new int[GroupCount + 1];
        foreach (var origin in origins)
        {
            _firstRows[origin.Group + 1]++;
        }

        for (var group = 0; group < GroupCount; group++)
        {
            _firstRows[group + 1] += _firstRows[group];
        }
    }

    public IReadOnlyList<string>? Groups { get; }

    public int GroupCount => Groups?.Count ?? 1;

    public string[] Periods { get; }

    public double[] Ages { get; }

    public Origin[] Origins { get; }

    /// <summary>The book's periods from before its first loss.</summary>
    public string[] PeriodsLeftOut { get; init; } = [];

    /// <summary>Whether they came from valuations, or step as months do.</summary>
    public bool AreAgesMonths { get; init; }

    public bool HasPremium => Origins is [{ Premium: not double.NaN }, ..];

    public double this[int row, int age] => _losses[row * Ages.Length + age];

    public double Reported(int row) => this[row, Origins[row].Latest];

    public (int First, int End) RowsOf(int group) => (_firstRows[group], _firstRows[group + 1]);
}
