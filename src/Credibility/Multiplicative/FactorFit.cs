using Credibility.GreatestAccuracy;
using Credibility.Observations;

namespace Credibility.Multiplicative;

/// <summary>
/// Credibility for crossed rating factors, on top of a tariff. Ohlsson, <i>Combining generalized linear models and credibility models
/// in practice</i>.
/// </summary>
public static class FactorFit
{
    /// <summary>Estimates the base, and each factor's variances and relativities given all the others.</summary>
    public static FactorFitResult Fit(FactorFitInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, FactorFitValidator.Instance, valid => Calculate(valid, cancellation));

    private static FactorFitResult Calculate(FactorFitInput input, CancellationToken cancellation)
    {
        var rows = new Levelling(input).Apply(new(input.Observations, alsoAveraged: nameof(FactorObservation.Prior)));
        Calculation.RequireRoom(rows.Labels.Sum(column => column.Labels.Count), figuresEach: 6);
        var combinations = new Hierarchy(rows, cancellation);
        var all = Tabulation.Of(rows, combinations);
        var warnings = RowWarnings.Of(rows, all, input.LossesWithoutWeight);
        string Cell(int combination, int period) =>
            rows.DescribeCell(string.Join(" / ", combinations.Path(rows.Labels.Count - 1, combination)), period);
        var (fitted, heldOut) = Divide(input, rows, combinations, all, warnings);
        RequireLosses(input, [fitted.Table, heldOut?.Table ?? fitted.Table], Cell);
        var cells = new FactorCells(rows, combinations, fitted.Table);
        Factor[] factors = [.. rows.Labels.Select((column, index) => new Factor(input, index, column.Labels, cells))];
        Aliasing.RequireNone(Array.FindAll(factors, factor => factor.IsFixed), cells.Count, cancellation);
        var tariff = new Tariff(cells, factors, input.Power, rows.Memory);
        var estimator = Entanglement.Choose(input.Estimator, factors, cells, warnings, cancellation);
        var hasVariances = estimator == FactorEstimator.Ohlsson || new JointEstimator(input, cells, factors).TrySolve(tariff, cancellation);
        if (!tariff.TrySettle(cancellation) || !hasVariances)
        {
            warnings.Add(new(
                Code.NotConverged,
                $"The relativities were still moving at the last round, so they are not to be relied on. Two factors nearly repeat each "
                    + $"other, or a combination of fixed levels has no losses. Leave one out, or take it out of `fixed`."));
        }

        Diagnose(input, factors, tariff.Residuals(), cells.Count, Cell, warnings);
        var means = Means(tariff, factors, rows, combinations);
        var periods = new PeriodTest(fitted.Table, rows.PeriodLabels, means, hasPriors: true);
        warnings.Note(periods.AroundEstimates(input.Power));
        return new()
        {
            Base = tariff.Base,
            Deviance = RowScores.Of(fitted.Rows, combinations, cells, input.Power)
                .Sum(row => row.Deviance(means[row.Combination], input.Power)),
            Factors = Array.ConvertAll(factors, Report),
            Holdout = heldOut is not var (laterRows, later) ? null
                : Score([.. RowScores.Of(laterRows, combinations, new(rows, combinations, later), input.Power)], tariff, means, input)
                .Noted(warnings),
            Estimator = estimator,
            TakesPrior = rows.Values(component: 1).ContainsAnyExcept(1),
            ByPeriod = periods.Outcomes,
            Warnings = warnings,
        };
    }

    // Rows that are held out one by one leave their cells first. Each side then has all the rows, and no weight in the other's.
    private static (Side Fitted, Side? HeldOut) Divide(
        FactorFitInput input, ObservationColumns rows, Hierarchy combinations, CellTable all, List<Warning> warnings)
    {
        if (input.HoldoutEvery is not { } every)
        {
            var (fitted, heldOut) = HoldoutTest.Divide(all, rows.PeriodLabels, input.HoldoutPeriods);
            return (new(rows, fitted), heldOut is null ? null : new(rows, heldOut));
        }

        Side SideOf(bool isHeldOut)
        {
            var own = rows.Scaled(row => (rows.Origin(row) + 1) % every == 0 == isHeldOut ? (1, 1) : (0, 0));
            var table = Tabulation.Of(own, combinations);
            warnings.AddRange(table.StrandedRows.Except(all.StrandedRows).Any()
                ? RowWarnings.Of(own, table, input.LossesWithoutWeight, null) : []);
            return new(own, table);
        }

        return (SideOf(isHeldOut: false), SideOf(isHeldOut: true));
    }

    // Each combination's mean at a prior of 1.
    private static double[] Means(Tariff tariff, Factor[] factors, ObservationColumns rows, Hierarchy combinations)
    {
        var means = new double[combinations.Leaves];
        Array.Fill(means, tariff.Base);
        var rowOf = combinations.RowOfEachLeaf();
        foreach (var (factor, levels) in factors.Zip(rows.Labels))
        {
            for (var combination = 0; combination < means.Length; combination++)
            {
                means[combination] *= factor.Relativities[levels.Numbers[rowOf[combination]]];
            }
        }

        return means;
    }

    private static DevianceHoldout Score(ScoredRow[] rows, Tariff tariff, double[] means, FactorFitInput input)
    {
        var scores = Array.ConvertAll(
            rows, row => (row.Deviance(tariff.BaseWithoutFactors, input.Power), row.Deviance(means[row.Combination], input.Power)));
        return rows is [] ? throw HoldoutTest.NoWeight(input.HoldoutEvery is null ? "holdoutPeriods" : "holdoutEvery") : DevianceHoldout.Of(
            scores, rows.Sum(row => row.Weight * row.Value), rows.Sum(row => row.Weight * row.Prior * means[row.Combination]));
    }

    // The fitted table comes first.
    private static void RequireLosses(FactorFitInput input, CellTable[] tables, Func<int, int, string> name)
    {
        if (!Enumerable.Range(0, tables[0].Count).Any(cell => tables[0].Value(cell) > 0))
        {
            throw new NoAnswerException(Code.NoLosses, $"No row to fit has both weight and a loss, so there is nothing to be relative to.");
        }

        var zeros =
            from table in input.Power == 2 ? tables.Distinct() : []
            from combination in Enumerable.Range(0, table.Groups)
            let cells = table.Cells(combination)
            from cell in Enumerable.Range(cells.First, cells.End - cells.First)
            where table.Value(cell) == 0
            select name(combination, table.Period(cell));
        if (zeros.FirstOrDefault() is { } zero)
        {
            throw InvalidInputException.At("power",
                $"a `power` of 2 needs values above 0, but {zero} has 0; give it no weight, or lower the power");
        }
    }

    private static void Diagnose(
        FactorFitInput input, Factor[] factors, Residuals residuals, int cells, Func<int, int, string> name, List<Warning> warnings)
    {
        Factor[] weighed = [.. factors.Where(factor => !factor.IsFixed)];
        warnings.AddRange(weighed.Where(factor => factor.Between <= 0)
            .Select(factor => BetweenVariance.Negative($" of '{factor.Name}'", " and its relativities are all 1")));
        var parameters = 1 + factors.Sum(factor => Math.Max(Enumerable.Range(0, factor.Labels.Count).Sum(factor.Credibility) - 1, 0));
        warnings.Note(
            input.ProcessModel == ProcessModel.Poisson
                ? Diagnosis.Overdispersion(residuals.Squares, cells - parameters,
                    $"If these are amounts of money, or a factor is missing, use `processModel=empirical`.")
                : weighed.Length > 0 ? residuals.Diagnose(weighed.Any(factor => factor.Between > 0), name, precision: 1e-8) : null);
    }

    private static FittedFactor Report(Factor factor) => new()
    {
        Name = factor.Name,
        WithinVariance = factor.IsFixed ? null : factor.Within,
        BetweenVariance = factor.IsFixed ? null : Math.Max(factor.Between, 0),
        K = factor.K,
        Levels = [.. factor.Labels.Select((label, level) => new FittedLevel
        {
            Group = label,
            Weight = factor.Weight(level),
            Observed = factor.Observed.Observed(level),
            Credibility = factor.Credibility(level),
            Relativity = factor.Relativities[level],
            EffectiveWeight = factor.Observed.Weights[level],
        })],
    };

    private sealed record Side(ObservationColumns Rows, CellTable Table);
}
