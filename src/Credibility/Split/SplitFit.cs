using Credibility.Observations;

namespace Credibility.Split;

/// <summary>
/// The plan of Robbin, <i>The Theory of Split Credibility</i>, with its moments estimated from a loss run. The split point is chosen by
/// prediction, since the model's own error favours points that are far too low on real claims.
/// </summary>
public static class SplitFit
{
    private const int MostSizes = 24;

    // Relative deviances this close are equal.
    private const double Rounding = 1e-9;

    /// <summary>Estimates the plan at each candidate, keeps the one that predicts best, and rates every risk by it.</summary>
    public static SplitFitResult Fit(SplitFitInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, SplitFitValidator.Instance, valid =>
        {
            var tested = Calculate(valid, cancellation);
            return valid.Refit && tested.Holdout is not null && Calculate(valid with { HoldoutPeriods = null }, cancellation) is var whole
                ? whole with
                {
                    Holdout = tested.Holdout,
                    TestedSplitPoint = tested.SplitPoint,
                    Warnings = Refitting.Warnings(tested, whole)
                }
                : tested;
        });

    private static SplitFitResult Calculate(SplitFitInput input, CancellationToken cancellation)
    {
        var (exposures, run, heldOut) = Portfolio.Of(input, cancellation);
        var (labels, warnings) = (exposures.Rows.Labels[0].Labels, exposures.Warnings);
        Calculation.RequireRoom(labels.Count, figuresEach: 8);
        var own = GroupMeans.Of(run.Per(run.Unlimited));
        var net = run.Per(run.Net);
        var ownNet = GroupMeans.Of(net);
        var unlimited = own.Overall().Value;
        if (!(ownNet.Overall().Value > 0))
        {
            throw new NoAnswerException(Code.NoLosses, $"The periods to fit have no losses, so there is nothing to split.");
        }

        var trials = Try(input, run, unlimited, warnings, cancellation);
        var least = trials.Min(trial => trial.RelativeDeviance);
        var best = trials.First(trial => !(trial.RelativeDeviance > least + Rounding));
        warnings.Note(Evidence(best, input.LossLimit));

        var plan = best.Plan with { Expected = best.Plan.Expected with { Unlimited = ownNet.Overall().Value } };
        var actual = run.ByRisk(best.SplitPoint);
        var groups = Parts.Map(labels.Count, group => plan.Rate(labels[group], own.Weights[group], actual[group]), cancellation);
        var periods = exposures.PeriodsOf(net, Array.ConvertAll(groups, risk => risk.Estimate));
        warnings.Note(periods.AroundOwnMeans(ownNet) ?? PrimaryPeriods(run, exposures, plan, best.SplitPoint, groups));
        var sizes = new WeightRange { Smallest = own.Weights.Where(weight => weight > 0).Min(), Largest = own.Weights.Max() };
        return new()
        {
            SplitPoint = best.SplitPoint,
            LossLimit = input.LossLimit,
            Expected = plan.Expected,
            Process = plan.Process,
            Parameter = plan.Parameter,
            OffBalance = WeightedMean.Of(groups, risk => risk.Modification, risk => risk.Weight).Value,
            Candidates = [.. trials.Select(
                trial => new SplitCandidate { SplitPoint = trial.SplitPoint, RelativeDeviance = trial.RelativeDeviance })],
            CredibilityBySize = BySize(plan, sizes),
            Groups = groups,
            Holdout = heldOut is null ? null : Score(heldOut, own, groups, unlimited).WarningIfWorse(warnings),
            ParameterRepaired = best.IsRepaired,
            FittedWeights = sizes,
            ByPeriod = periods.Outcomes,
            Warnings = warnings,
        };
    }

    private static Warning? Evidence(SplitTrial best, double? lossLimit) => (1 - best.RelativeDeviance) switch
    {
        not > Rounding => new(
            Code.ExperienceNotPredictive,
            $"At no split point did a risk's other periods predict its losses better than no modification does: the best relative deviance "
                + $"is {Wording.Figure(best.RelativeDeviance)}. Do not rate on this experience; try a "
                + $"{(lossLimit is null ? "" : "lower ")}`lossLimit`, or a better weight."),
        var gain when best.StandardError() is var error && gain < error => new(
            Code.WeakEvidence,
            $"The best split point lowers the deviance by {Wording.Figure(100 * gain)}%, which is under its standard error of "
                + $"{Wording.Figure(100 * error)}%. Chance alone does as much. Add risks or periods before you rate on it."),
        _ => null,
    };

    // A few large claims can hide a green year from the test of whole losses.
    private static Warning? PrimaryPeriods(LossRun run, Experience exposures, FittedPlan plan, double splitPoint, SplitRisk[] groups)
    {
        var cells = run.SplitAt(splitPoint, exposures.Rows.Memory);
        var own = GroupMeans.Of(cells);
        double[] estimates = [.. groups.Zip(own.Means, (risk, mean) => Blend.Of(risk.Credibility.Primary, mean, plan.Expected.Primary))];
        return exposures.PeriodsOf(cells, estimates).AroundOwnMeans(own, "primary losses");
    }

    private static SplitTrial[] Try(
        SplitFitInput input, LossRun run, double unlimited, List<Warning> warnings, CancellationToken cancellation)
    {
        var points = input.SplitPoints ?? [.. run.RoundSplitPoints()];
        SplitTrial[] trials = [.. points.Select(point => SplitTrial.At(point, run, unlimited, cancellation)).OfType<SplitTrial>()];
        if (trials.Length == 0)
        {
            throw Covariance.Singular(
                $"At no split point do the primary and the excess losses both vary. Send `splitPoints` among the claims' sizes, and below "
                    + $"any `lossLimit`.",
                "splitPoints");
        }

        if (input.SplitPoints?.Except(trials.Select(trial => trial.SplitPoint)).ToList() is [_, ..] left)
        {
            warnings.Add(new(Code.CandidatesLeftOut,
                $"The primary and the excess losses do not both vary at {Wording.FirstFew(left.Select(Wording.Figure))}, "
                + $"so it was not tried. A split point must lie among the claims' sizes, and below any `lossLimit`.", "splitPoints"));
        }

        return trials;
    }

    private static SizeCredibility[] BySize(FittedPlan plan, WeightRange weights)
    {
        double[] sizes =
            [.. RoundNumbers.Between(weights.Smallest / 2.5, Math.Min(2.5 * weights.Largest, double.MaxValue))];
        return [.. sizes.TakeLast(MostSizes).Select(weight => (Weight: weight, Z: plan.Credibility(weight)))
            .Select(size => new SizeCredibility { Weight = size.Weight, Primary = size.Z.Primary, Excess = size.Z.Excess })];
    }

    private static DevianceHoldout Score(LossRun heldOut, GroupMeans own, SplitRisk[] groups, double unlimited)
    {
        var actual = GroupMeans.Of(heldOut.Per(heldOut.Unlimited));
        var test = HoldoutTest.Score(actual, Predictors.Of(own, unlimited, group => groups[group].Estimate))
            ?? throw HoldoutTest.NoWeight();
        double Deviance(int group, double modification)
        {
            var (first, end) = heldOut.Cells.Cells(group);
            return Enumerable.Range(first, end - first).Sum(cell => SplitTrial.Deviance(heldOut, cell, modification, unlimited));
        }

        int[] tested = [.. Enumerable.Range(0, groups.Length).Where(group => actual.Weights[group] > 0)];
        var holdout = DevianceHoldout.Of(
            [.. tested.Select(group => (Deviance(group, 1), Deviance(group, groups[group].Modification)))],
            heldOut.Net.Sum(),
            tested.Sum(group => actual.Weights[group] * groups[group].Estimate));
        return holdout with { Quintiles = test.Quintiles };
    }
}
