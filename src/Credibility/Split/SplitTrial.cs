using Credibility.Columns;
using Credibility.Multidimensional;
using Credibility.Observations;

namespace Credibility.Split;

/// <summary>The plan at one split point, and how well it predicts each cell from its risk's other cells.</summary>
internal sealed record SplitTrial(double SplitPoint, FittedPlan Plan, double RelativeDeviance, Func<double> StandardError, bool IsRepaired)
{
    // Between the Poisson and the gamma, as aggregate losses are.
    private const double Power = 1.5;
    private const double LeastModification = 0.01;

    /// <summary>Null if the two parts cannot be told apart there, as when no claim reaches the split point.</summary>
    public static SplitTrial? At(double splitPoint, LossRun run, double unlimited, CancellationToken cancellation)
    {
        using var scratch = new Arena();
        var cells = run.SplitAt(splitPoint, scratch);
        var estimator = new StructureEstimator(cells, CovarianceEstimator.Unbiased, ["primary", "excess"], inPool: "");
        var within = estimator.Within();
        if (Covariance.TryInvert(within) is null)
        {
            return null;
        }

        List<Warning> warnings = [];
        var plan = new FittedPlan(
            new() { Primary = estimator.Means[0], Excess = estimator.Means[1], Unlimited = unlimited },
            Moments.Of(within),
            Moments.Of(estimator.Between(within, warnings)));
        var deviances = Parts.Map(cells.Groups, group => LeaveEachOut(plan, run, cells, estimator.Components, group), cancellation);
        var unmodified = deviances.Sum(risk => risk.Unmodified);
        var weights = estimator.Components[0].Weights;
        double Error() => Verdicts.StandardError(
            [.. deviances.Where((_, group) => weights[group] > 0).Select(risk => risk.Unmodified - risk.Modified)])!.Value / unmodified;
        return new(splitPoint, plan, deviances.Sum(risk => risk.Modified) / unmodified, Error,
            IsRepaired: warnings.Count > 0);
    }

    public static double Deviance(LossRun run, int cell, double modification, double unlimited) => run.Cells.Weight(cell)
        * Tweedie.Deviance(run.Unlimited[cell] / run.Cells.Weight(cell), Math.Max(modification, LeastModification) * unlimited, Power);

    private static (double Modified, double Unmodified) LeaveEachOut(
        FittedPlan plan, LossRun run, CellTable cells, GroupMeans[] risks, int group)
    {
        var (modified, unmodified) = (0.0, 0.0);
        var total = risks[0].Weights[group];
        for (var (cell, end) = cells.Cells(group); cell < end; cell++)
        {
            var own = cells.Weight(cell);
            var primary = total * risks[0].Means[group] - own * cells.Value(cell, 0);
            var excess = total * risks[1].Means[group] - own * cells.Value(cell, 1);
            var modification = plan.Modification(total - own, primary, excess, plan.Credibility(total - own));
            modified += Deviance(run, cell, modification, plan.Unlimited);
            unmodified += Deviance(run, cell, 1, plan.Unlimited);
        }

        return (modified, unmodified);
    }
}
