using Credibility.GreatestAccuracy;
using Credibility.Observations;

namespace Credibility.Multiplicative;

/// <summary>
/// Credibility for crossed rating factors, on top of a tariff. Ohlsson, <i>Combining generalized linear models and credibility models
/// in practice</i>.
/// </summary>
public static class FactorFit
{
    private const double MostUnseenShare = 0.05;

    /// <summary>Estimates the base, and each factor's variances and relativities given all the others.</summary>
    public static FactorFitResult Fit(FactorFitInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, FactorFitValidator.Instance, valid =>
        {
            var tested = Calculate(valid, cancellation);
            return valid.Refit && tested.Holdout is not null
                && Calculate(valid with { HoldoutPeriods = null, HoldoutEvery = null }, cancellation) is var whole
                ? whole with { Holdout = tested.Holdout, Warnings = Refitting.Warnings(tested, whole) }
                : tested;
        });

    private static FactorFitResult Calculate(FactorFitInput input, CancellationToken cancellation)
    {
        var given = new ObservationColumns(input.Observations, alsoAveraged: nameof(FactorObservation.Prior));
        var experience = Experience.ByCombination(input, given, cancellation);
        var (rows, combinations, warnings) = (experience.Rows, experience.Tree, experience.Warnings);
        Calculation.RequireRoom(rows.Labels.Sum(column => column.Labels.Count), figuresEach: 6);
        var (fitted, heldOut) = Sides(input, experience);
        RequireLosses(input, [fitted.Table, heldOut?.Table ?? fitted.Table], experience.Describe);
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

        Diagnose(input, factors, tariff.Residuals(), cells.Count, experience.Describe, warnings);
        var means = Means(tariff, factors, rows, combinations);
        var periods = experience.PeriodsOf(fitted.Table, means, hasPriors: true);
        warnings.Note(periods.AroundEstimates(input.Power));
        var laterCells = heldOut is null ? null : new FactorCells(rows, combinations, heldOut.Table);
        warnings.Note(laterCells is null ? null : UnseenLevels(input, factors, laterCells));
        return new()
        {
            Base = tariff.Base,
            Deviance = RowScores.Of(fitted.Rows, combinations, cells, input.Power)
                .Sum(row => row.Deviance(means[row.Combination], input.Power)),
            Factors = Array.ConvertAll(factors, Report),
            Holdout = laterCells is null ? null
                : Score([.. RowScores.Of(heldOut!.Rows, combinations, laterCells, input.Power)], tariff, means, input)
                    .WarningIfWorse(warnings),
            Estimator = estimator,
            TakesPrior = rows.Values(component: 1).ContainsAnyExcept(1),
            ByPeriod = periods.Outcomes,
            Warnings = warnings,
        };
    }

    // Rows that are held out one by one leave their cells first. Each side then has all the rows, and no weight in the other's.
    private static (Side Fitted, Side? HeldOut) Sides(FactorFitInput input, Experience experience)
    {
        var rows = experience.Rows;
        if (input.HoldoutEvery is not { } every)
        {
            return (new(rows, experience.Fitted), experience.HeldOut is { } heldOut ? new(rows, heldOut) : null);
        }

        bool IsHeldOut(int row) => (rows.Origin(row) + 1) % every == 0;
        Side SideOf(Func<int, bool> has)
        {
            var own = rows.Scaled(row => has(row) ? (1, 1) : (0, 0));
            var table = Tabulation.Of(own, experience.Tree);
            if (table.StrandedRows.Except(experience.All.StrandedRows).Any())
            {
                experience.Warnings.Note(RowWarnings.Stranded(own, table, input.LossesWithoutWeight));
            }

            return new(own, table);
        }

        return (SideOf(row => !IsHeldOut(row)), SideOf(IsHeldOut));
    }

    // Such a level takes a relativity of 1, so the holdout does not test the tariff there.
    private static Warning? UnseenLevels(FactorFitInput input, Factor[] factors, FactorCells later)
    {
        bool[][] isUnseen = [.. factors.Select(factor => factor.Labels.Select((_, level) => factor.Weight(level) == 0).ToArray())];
        IEnumerable<int> Unseen(int cell) => Enumerable.Range(0, factors.Length).Where(i => isUnseen[i][later.Levels[i][cell]]);
        var cells = Enumerable.Range(0, isUnseen.Any(levels => levels.Contains(true)) ? later.Count : 0).ToLookup(cell =>
            Unseen(cell).Any());
        var share = cells[true].Sum(later.Weight) / cells.Sum(kind => kind.Sum(later.Weight));
        var names = cells[true].SelectMany(Unseen, (cell, i) => $"'{factors[i].Labels[later.Levels[i][cell]]}' of '{factors[i].Name}'");
        MarkedText remedy = input.HoldoutEvery is null
            ? $"Hold out other periods, or join those levels to others."
            : (MarkedText)$"The rows may come in a cycle; try another `holdoutEvery`.";
        return !(share > MostUnseenShare) ? null : new(
            Code.LevelsOnlyInHoldout,
            $"{Wording.Percent(share)} of the holdout's weight is at levels that the fit never saw, and which took a relativity of 1: "
                + $"{Wording.FirstFew(names.Distinct())}. The verdict says little of the tariff. {remedy}",
            input.HoldoutEvery is null ? "holdoutPeriods" : "holdoutEvery");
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
