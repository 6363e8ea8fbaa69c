namespace Credibility.Numerics;

/// <summary>
/// Solves x = f(x) by Anderson's acceleration: each guess is the blend of the last steps whose residuals cancel best.
/// Walker and Ni, <i>Anderson acceleration for fixed-point iterations</i>.
/// </summary>
internal static class FixedPoint
{
    private const int Memory = 16;
    private const int PlainSteps = 3;

    /// <summary>Leaves f's last call at the solution. False if the steps ran out first.</summary>
    public static bool TrySolve(Func<double[], double[]> step, double[] start, double tolerance, int mostSteps)
    {
        List<Step> changes = [];
        var last = new Step(start, start);
        var guess = start;
        for (var count = 0; count < mostSteps; count += 2)
        {
            // A leap along a slow direction disturbs the fast ones. One plain step calms them, so that the next can judge it.
            var calm = step(guess);
            var value = step(calm);
            var now = new Step(value, Vectors.Difference(value, calm));
            if (now.Residual.All(entry => Math.Abs(entry) <= tolerance))
            {
                return true;
            }

            // A blend that did much worse is dropped, with what led to it.
            if (guess != last.Value && !(now.Size <= 100 * last.Size))
            {
                changes.Clear();
                guess = last.Value;
                continue;
            }

            Finite.Require(now.Size);
            if (count >= PlainSteps)
            {
                Remember(now.Plus(last, -1), changes);
            }

            last = now;
            var leap = Vectors.Difference(Without(changes, now).Value, value);

            // The variables are of the order of 1, and a leap much longer than that has left what the steps know of.
            guess = changes.Count == 0 ? value : Vectors.Sum(value, leap, 1 / Math.Max(1, leap.Max(Math.Abs)));
        }

        step(last.Value);
        return false;
    }

    /// <summary>
    /// The same, for steps that may crawl on their way, where Anderson's blend would stay. Each leap goes forward along the last two steps,
    /// after Varadhan and Roland, <i>Simple and globally convergent methods for accelerating the convergence of any EM algorithm</i>.
    /// </summary>
    public static bool TryFollow(Func<double[], double[]> step, double[] start, double tolerance, int mostSteps)
    {
        for (var count = 0; count < mostSteps; count += 4)
        {
            var calm = step(step(start));
            var once = step(calm);
            var twice = step(once);
            var (first, second) = (Vectors.Difference(once, calm), Vectors.Difference(twice, once));
            var longest = second.Max(Math.Abs);
            if (longest <= tolerance)
            {
                return true;
            }

            // Steps that shrink by a steady ratio have this many more to go. Every third leap is left out, so that leaps cannot cycle.
            var bend = Vectors.Difference(second, first);
            var remaining = Math.Sqrt(Vectors.Dot(first, first) / Vectors.Dot(bend, bend)) - 1;
            start = Vectors.Sum(twice, second, count % 3 == 2 ? 0 : Math.Clamp(remaining, 0, 1 / longest));
        }

        return false;
    }

    // The changes are kept orthogonal: normal equations would square a condition number that is already large.
    private static void Remember(Step change, List<Step> changes)
    {
        var novel = Without(changes, change);
        if (changes.Count == Memory || novel.Size <= 1e-6 * change.Size)
        {
            changes.Clear();
            novel = change;
        }

        if (novel.Size > 0)
        {
            changes.Add(novel);
        }
    }

    private static Step Without(List<Step> changes, Step step) =>
        changes.Aggregate(step, (rest, change) => rest.Plus(change, -Vectors.Dot(rest.Residual, change.Residual) / change.Square));

    private sealed record Step(double[] Value, double[] Residual)
    {
        public double Square { get; } = Vectors.Dot(Residual, Residual);

        public double Size => Math.Sqrt(Square);

        public Step Plus(Step other, double times) =>
            new(Vectors.Sum(Value, other.Value, times), Vectors.Sum(Residual, other.Residual, times));
    }
}
