namespace Credibility.Split;

/// <summary>The split point that minimises the error of Robbin's plan.</summary>
public static class BestSplitPoint
{
    private const int Steps = 32;
    private const int MostDips = 3;

    /// <summary>Scans a range of split points, and refines the best.</summary>
    public static BestSplitPointResult Find(BestSplitPointInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, BestSplitPointValidator.Instance, valid => Calculate(valid, cancellation));

    private static BestSplitPointResult Calculate(BestSplitPointInput input, CancellationToken cancellation)
    {
        var stride = (Math.Log(input.Highest) - Math.Log(input.Lowest)) / Steps;
        Trial At(double step) => Try(input, step == Steps ? input.Highest : input.Lowest * Math.Exp(step * stride), cancellation);
        Trial[] curve = [.. Enumerable.Range(0, Steps + 1).Select(step => At(step))];

        // Each claim type can put a dip of its own in the curve.
        static (int Low, int High) Around(int step) => (Math.Max(step - 1, 0), Math.Min(step + 1, Steps));
        var refined = Enumerable.Range(0, Steps + 1)
            .Where(step => curve[step].Error <= Math.Min(curve[Around(step).Low].Error, curve[Around(step).High].Error))
            .OrderBy(step => curve[step].Error).Take(MostDips)
            .Select(step => At(Search.Minimum(x => At(x).Error, Around(step).Low, Around(step).High, Math.Max(2e-6 / stride, 1e-9)).At));
        var best = refined.Concat(curve).OrderBy(trial => !trial.CanSplit).ThenBy(trial => trial.Error).First();

        // An end that does as well, to within rounding, is the answer.
        var bound = new[] { curve[0], curve[^1] }.FirstOrDefault(end => end.CanSplit && end.Error <= best.Error * (1 + 1e-12));
        var point = (bound ?? best).Point;
        var plan = CollectiveRisk.Plan(input, point.SplitPoint, cancellation);
        Warning[] atBound = bound is null
            ? []
            : [new(Code.OptimumAtBound, $"The best split point is at an end of the range. Widen the range.")];
        return new()
        {
            SplitPoint = point.SplitPoint,
            MeanSquareError = point.MeanSquareError,
            Plan = plan,
            Curve = Array.ConvertAll(curve, trial => trial.Point),
            Warnings = [.. atBound, .. plan.Warnings],
        };
    }

    private static Trial Try(BestSplitPointInput input, double splitPoint, CancellationToken cancellation)
    {
        var surface = new AggregateLoss(input, Math.Min(splitPoint, input.Highest), cancellation).Surface;
        var (primary, excess) = input.WellBehaved ? surface.WellBehaved() : surface.Optimal ?? (surface.Unsplit, surface.Unsplit);
        return new(
            new() { SplitPoint = splitPoint, MeanSquareError = surface.Error((primary, excess)), Primary = primary, Excess = excess },
            CanSplit: surface.Optimal is not null);
    }

    private sealed record Trial(SplitPointTrial Point, bool CanSplit)
    {
        public double Error => Point.MeanSquareError;
    }
}
