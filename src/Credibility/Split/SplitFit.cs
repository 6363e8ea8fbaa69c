using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Split;

/// <summary>
/// The plan of Robbin, <i>The Theory of Split Credibility</i>, with its moments estimated from a loss run. The split point is chosen by
/// prediction, since the model's own error favours points that are far too low on real claims.
/// </summary>
public static class SplitFit
{
    private const int MostSizes = 24;

    /// <summary>Estimates the plan at each candidate, keeps the one that predicts best, and rates every risk by it.</summary>
    public static SplitFitResult Fit(SplitFitInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, SplitFitValidator.Instance, valid => Calculate(valid, cancellation));

    private static SplitFitResult Calculate(SplitFitInput input, CancellationToken cancellation)
    {
        var exposures = new ObservationColumns(input.Exposures);
        var labels = exposures.Labels[0].Labels;
        Calculation.RequireRoom(labels.Count, figuresEach: 8);
        var (run, heldOut, warnings) = Join(input, exposures);
        var own = run.UnlimitedMeans();
        var unlimited = own.Overall().Value;
        if (unlimited == 0)
        {
            throw new NoAnswerException("no-losses", "The periods to fit have no losses, so there is nothing to split.");
        }

        var trials = Try(input, run, unlimited, warnings, cancellation);
        var best = trials.MinBy(trial => trial.RelativeDeviance)!;
        warnings.AddRange(best.Warnings);
        if (!(best.RelativeDeviance < 1 - 1e-9))
        {
            warnings.Add(new(
                "experience-not-predictive", "At no split point did a risk's other periods predict its losses better than no modification "
                + $"does: the best relative deviance is {best.RelativeDeviance:0.000}. Do not rate on this experience; try a lossLimit, "
                + "or a better weight."));
        }

        var actual = run.ByRisk(best.SplitPoint);
        var groups = Parts.Map(labels.Count, group => best.Plan.Rate(labels[group], own.Weights[group], actual[group]), cancellation);
        return new()
        {
            SplitPoint = best.SplitPoint,
            LossLimit = input.LossLimit,
            Expected = best.Plan.Expected,
            Process = best.Plan.Process,
            Parameter = best.Plan.Parameter,
            OffBalance = WeightedMean.Of(groups, risk => risk.Modification, risk => risk.Weight).Value,
            Candidates = [.. trials.Select(
                trial => new SplitCandidate { SplitPoint = trial.SplitPoint, RelativeDeviance = trial.RelativeDeviance })],
            CredibilityBySize = BySize(best.Plan, own.Weights),
            Groups = groups,
            Holdout = heldOut is null ? null : Score(heldOut, own, groups, unlimited),
            Warnings = warnings,
        };
    }

    private static (LossRun Fitted, LossRun? HeldOut, List<Warning> Warnings) Join(SplitFitInput input, ObservationColumns exposures)
    {
        var claims = new ObservationColumns(input.Claims);
        var amounts = ((NumberColumn)claims.Table.ColumnsOf(claims.Table.Fields.WithRole<AmountAttribute>().Single())[0]).Values;
        var risks = exposures.Labels[0].Labels;
        var finder = new PeriodFinder(exposures.PeriodLabels);
        int[] groups = [.. claims.Labels[0].Labels.Select(label => risks.TryFind(label, out var group) ? group : -1)];
        int[] periods = [.. claims.PeriodLabels.Select(label => finder.Find(label) ?? -1)];
        var places = new (int Group, int Period)[claims.Count];
        for (var claim = 0; claim < places.Length; claim++)
        {
            places[claim] = (groups[claims.Labels[0].Numbers[claim]], periods[claims.Periods[claim]]);
        }

        var all = Tabulation.Of(exposures, exposures.Labels[0]);
        var (fitted, heldOut) = HoldoutTest.Divide(all, exposures.PeriodLabels, input.HoldoutPeriods);
        LossRun RunOf(CellTable cells) => new(cells, places, amounts.Span, input.LossLimit, exposures.Memory);

        var run = RunOf(fitted);
        var later = heldOut is null ? null : RunOf(heldOut);
        List<int> stranded = later is null ? run.Unmatched : [.. run.Unmatched.Intersect(later.Unmatched)];
        var (likelyRisk, likelyPeriod) = (LookAlikes.Suggester(risks), LookAlikes.Suggester(exposures.PeriodLabels));
        string Describe(int claim) => claims.Describe(claim) + places[claim] switch
        {
            { Group: < 0 } => $" ({likelyRisk(claims.Labels[0][claim]!) ?? "no risk of the exposures"})",
            { Period: < 0 } =>
                $" ({likelyPeriod(claims.PeriodLabels[claims.Periods[claim]]) ?? "no period of the exposures, nor a date in one"})",
            _ => "",
        };

        List<Warning> warnings = [];
        warnings.Note(RowWarnings.Merged(all.MergedRows));
        warnings.Note(
            LookAlikes.Among([.. risks, .. claims.Labels[0].Labels.Where((_, label) => groups[label] < 0)], exposures.PeriodLabels));
        warnings.Note(RowWarnings.Stranded(
            stranded, stranded.Sum(claim => amounts[claim]), input.LossesWithoutWeight, claim => $"claims[{claim}]", Describe));
        return (run, later, warnings);
    }

    private static SplitTrial[] Try(
        SplitFitInput input, LossRun run, double unlimited, List<Warning> warnings, CancellationToken cancellation)
    {
        var points = input.SplitPoints ?? [.. run.RoundSplitPoints()];
        SplitTrial[] trials = [.. points.Select(point => SplitTrial.At(point, run, unlimited, cancellation)).OfType<SplitTrial>()];
        if (trials.Length == 0)
        {
            throw Covariance.Singular(
                "At no split point do the primary and the excess losses both vary. Send splitPoints among the claims' sizes, and below "
                    + "any lossLimit.",
                "splitPoints");
        }

        if (input.SplitPoints?.Except(trials.Select(trial => trial.SplitPoint)).ToList() is [_, ..] left)
        {
            warnings.Add(new("candidates-left-out",
                $"The primary and the excess losses do not both vary at {Wording.FirstFew(left.Select(Wording.Figure))}, "
                + "so it was not tried. A split point must lie among the claims' sizes, and below any lossLimit."));
        }

        return trials;
    }

    private static SizeCredibility[] BySize(FittedPlan plan, double[] weights)
    {
        double[] sizes =
            [.. RoundNumbers.Between(weights.Where(weight => weight > 0).Min() / 2.5, Math.Min(2.5 * weights.Max(), double.MaxValue))];
        return [.. sizes.TakeLast(MostSizes).Select(weight => (Weight: weight, Z: plan.Credibility(weight)))
            .Select(size => new SizeCredibility { Weight = size.Weight, Primary = size.Z.Primary, Excess = size.Z.Excess })];
    }

    private static DevianceHoldout Score(LossRun heldOut, GroupMeans own, SplitRisk[] groups, double unlimited)
    {
        var test = HoldoutTest.Score(heldOut.UnlimitedMeans(), Predictors.Of(own, unlimited, group => groups[group].Estimate))
            ?? throw HoldoutTest.NoWeight();
        double Deviance(Func<SplitRisk, double> modification) => groups.Select((risk, group) =>
        {
            var (first, end) = heldOut.Cells.Cells(group);
            return Enumerable.Range(first, end - first).Sum(cell => SplitTrial.Deviance(heldOut, cell, modification(risk), unlimited));
        }).Sum();

        return new()
        {
            Deviance = new() { Complement = Deviance(_ => 1), Credibility = Deviance(risk => risk.Modification) },
            Quintiles = test.Quintiles
        };
    }
}
