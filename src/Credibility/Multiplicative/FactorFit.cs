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
        var rows = new ObservationColumns(input.Observations, alsoAveraged: nameof(FactorObservation.Prior));
        Calculation.RequireRoom(rows.Labels.Sum(column => column.Labels.Count), figuresEach: 6);
        var combinations = new Hierarchy(rows, cancellation);
        var all = Tabulation.Of(rows, combinations);
        var warnings = RowWarnings.Of(rows, all, input.LossesWithoutWeight);
        string Cell(int combination, int period) =>
            rows.DescribeCell(string.Join(" / ", combinations.Path(rows.Labels.Count - 1, combination)), period);
        var (table, heldOut) = HoldoutTest.Divide(all, rows.PeriodLabels, input.HoldoutPeriods);
        RequireLosses(input, all, table, Cell);

        var cells = new FactorCells(rows, combinations, table);
        Factor[] factors = [.. rows.Labels.Select((column, index) => new Factor(input, index, column.Labels, cells))];
        Aliasing.RequireNone(Array.FindAll(factors, factor => factor.IsFixed), cells.Count, cancellation);
        var tariff = new Tariff(cells, factors, input.Power, rows.Memory);
        if (!tariff.TrySettle(cancellation))
        {
            warnings.Add(
                new("not-converged", "The relativities were still moving at the last round, so they are not to be relied on. Two factors "
                + "nearly repeat each other, or a combination of fixed levels has no losses. Leave one out, or take it out of fixed."));
        }

        Diagnose(input, factors, tariff.Residuals(), cells.Count, Cell, warnings);
        double Deviance(FactorCells scored) =>
            scored.Deviance(cell => tariff.Base * scored.Prior(cell) * Relativity(factors, scored, cell), input.Power);

        var later = heldOut is null ? null : heldOut.Count > 0
            ? new FactorCells(rows, combinations, heldOut)
            : throw HoldoutTest.NoWeight();
        return new()
        {
            Base = tariff.Base,
            Deviance = Deviance(cells),
            Factors = Array.ConvertAll(factors, Report),
            Holdout = later is null ? null : new()
            {
                Deviance = new()
                {
                    Complement = later.Deviance(cell => tariff.BaseWithoutFactors * later.Prior(cell), input.Power),
                    Credibility = Deviance(later)
                },
            },
            Warnings = warnings,
        };
    }

    private static double Relativity(Factor[] factors, FactorCells cells, int cell)
    {
        var product = 1.0;
        for (var factor = 0; factor < factors.Length; factor++)
        {
            product *= factors[factor].Relativities[cells.Levels[factor][cell]];
        }

        return product;
    }

    private static void RequireLosses(FactorFitInput input, CellTable all, CellTable fitted, Func<int, int, string> name)
    {
        if (!Enumerable.Range(0, fitted.Count).Any(cell => fitted.Value(cell) > 0))
        {
            throw new NoAnswerException("no-losses", "No row to fit has both weight and a loss, so there is nothing to be relative to.");
        }

        for (var combination = 0; combination < all.Groups && input.Power == 2; combination++)
        {
            for (var (cell, end) = all.Cells(combination); cell < end; cell++)
            {
                if (all.Value(cell) == 0)
                {
                    throw new InvalidInputException(
                        "power", $"a power of 2 needs values above 0, but {name(combination, all.Period(cell))} has 0; give it no "
                            + "weight, or lower the power");
                }
            }
        }
    }

    private static void Diagnose(
        FactorFitInput input, Factor[] factors, Residuals residuals, int cells, Func<int, int, string> name, List<Warning> warnings)
    {
        Factor[] weighed = [.. factors.Where(factor => !factor.IsFixed)];
        warnings.AddRange(weighed.Where(factor => factor.Between < 0)
            .Select(factor => BetweenVariance.Negative($" of '{factor.Name}'", " and its relativities are all 1")));
        var parameters = 1 + factors.Sum(factor => Math.Max(Enumerable.Range(0, factor.Labels.Count).Sum(factor.Credibility) - 1, 0));
        warnings.Note(
            input.ProcessModel == ProcessModel.Poisson
                ? Diagnosis.Overdispersion(residuals.Squares, cells - parameters,
                    "If these are amounts of money, or a factor is missing, use the processModel empirical.")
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
}
