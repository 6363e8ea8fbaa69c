namespace Credibility.Development;

/// <summary>
/// How far groups' true factors differ, and whether blending helps. Gisler and Wüthrich, <i>Credibility for the chain ladder reserving
/// method</i>, but with each group's own variance.
/// </summary>
internal static class GroupCredibility
{
    // Small enough to be 0, and large enough to give a group without noise a finite weight.
    private const double LeastVariance = 1e-12;

    /// <summary>τ² at each age but the last.</summary>
    public static double[] BetweenVariances(Triangle triangle, Ratios ratios, CancellationToken cancellation) =>
    [
        .. Enumerable.Range(0, ratios.Steps).Select(age => PauleMandel(
            [.. Enumerable.Range(0, triangle.GroupCount).Select(group => ratios[group, age]).Where(link => link.Noise is not null)
                .Select(link => (link.Observed!.Value, link.Noise!.Value))],
            cancellation)),
    ];

    /// <summary><c>earlier</c> has the ratios without each period's latest cell.</summary>
    public static Backtest Test(Triangle triangle, Ratios earlier, CancellationToken cancellation)
    {
        var between = BetweenVariances(triangle, earlier, cancellation);
        var (cells, own, complement, credibility) = (0, 0.0, 0.0, 0.0);
        foreach (var (row, origin) in triangle.Origins.Index())
        {
            var age = origin.Latest - 1;
            if (age >= 0 && triangle[row, age] is not double.NaN and var start && earlier.Portfolio[age].Observed is { } portfolio)
            {
                var (link, actual) = (earlier[origin.Group, age], triangle.Reported(row));
                cells++;
                own += Math.Abs(start * (link.Observed ?? portfolio) - actual);
                complement += Math.Abs(start * portfolio - actual);
                credibility += Math.Abs(start * link.Blended(between[age], portfolio) - actual);
            }
        }

        return new() { Cells = cells, Own = own, Complement = complement, Credibility = credibility };
    }

    // The τ² at which Σw(observed − m)² = G − 1, where w = 1/(τ² + σ²/S) and m is the mean by w.
    private static double PauleMandel((double Observed, double Noise)[] groups, CancellationToken cancellation)
    {
        double Dispersion(double between)
        {
            cancellation.ThrowIfCancellationRequested();
            var (weight, sum, squares) = (0.0, 0.0, 0.0);
            foreach (var (observed, noise) in groups)
            {
                (weight, sum) = (weight + 1 / (between + noise), sum + observed / (between + noise));
            }

            var mean = sum / weight;
            foreach (var (observed, noise) in groups)
            {
                squares += (observed - mean) * (observed - mean) / (between + noise);
            }

            return squares / (groups.Length - 1);
        }

        if (groups.Length < 2 || Dispersion(LeastVariance) <= 1)
        {
            return 0;
        }

        // No variance of the factors exceeds the square of their range.
        var range = groups.Max(group => group.Observed) - groups.Min(group => group.Observed);
        return Math.Exp(Search.Root(log => Math.Log(Dispersion(Math.Exp(log))), Math.Log(LeastVariance), 2 * Math.Log(range)));
    }
}
