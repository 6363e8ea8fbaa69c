using Credibility.Api.Exhibits;
using Credibility.RateReview;
using static Credibility.Api.Exhibits.Worksheet;
using static Credibility.Dates.Years;

namespace Credibility.Api.Catalog.RateReview;

/// <summary>The tables of an overall review's exhibit, from its answer back to its years.</summary>
internal sealed class OverallTables(OverallReviewInput input, OverallReviewResult result)
{
    private string[] Periods => [.. result.History.Select(year => year.Period)];

    public Table Indication()
    {
        var (method, average) = input.Method == LossRatioMethod.CapeCod
            ? ("Cape Cod", result.LossRatios.CapeCod)
            : ("chain ladder", result.LossRatios.ChainLadder);
        return Lines(
            "From the loss ratio to the change",
            new("Average loss ratio", Percents([average]), $"The years, by the {method} weights"),
            new("Loss adjustment factor", Factors([input.LossAdjustmentFactor])),
            new("Loss ratio", Percents([result.LossRatio]), "= {Average loss ratio} × {Loss adjustment factor}"),
            new("Fixed expense", Percents([input.FixedExpense])),
            new("Variable expense", Percents([input.VariableExpense])),
            new("Profit", Percents([input.Profit])),
            new("Experience change", Changes([result.ExperienceChange]),
                "= ({Loss ratio} + {Fixed expense}) / (1 − {Variable expense} − {Profit}) − 1"),
            new("Volume", Amounts([result.Volume]), "The years that have weight"),
            new("Volume for full credibility", Amounts([result.FullCredibilityVolume]), input.Standard is null ? null
                : "From the standard"),
            new("Credibility", Percents([result.Credibility]), "= √({Volume} / {Volume for full credibility}), at most 100%"),
            new("Complement", Changes([result.Complement]), input.Complement is null ? "The present rates, trended" : "As given"),
            new("Indicated change", Changes([result.IndicatedChange]),
                "= {Credibility} × {Experience change} + (1 − {Credibility}) × {Complement}"));
    }

    public Table[] Complement() => result.ComplementYears is not { } years ? [] :
    [
        Lines(
            "The complement",
            new("Last indicated change", Changes([input.LastIndicated])),
            new("Last change taken", Changes([input.LastTaken])),
            new("Loss trend", Changes([input.LossTrend])),
            new("Premium trend", Changes([input.PremiumTrend])),
            new("Years", Factors([years]), input.LastEffective is { } last ? $"From {last:O} to {input.Effective:O}" : "Assumed"),
            new(
                "Complement",
                Changes([result.Complement]),
                "= (1 + {Last indicated change}) / (1 + {Last change taken}) × ((1 + {Loss trend}) / (1 + {Premium trend}))^{Years} − 1")),
    ];

    public IEnumerable<Table> Years()
    {
        string[] Total(IEnumerable<double> amounts) => Amounts([.. amounts, amounts.Sum()]);
        string[] Shares(double[] weights) => Percents([.. weights.Select(weight => weight / weights.Sum()), 1]);
        var years = result.History;
        double[] weights = [.. years.Select((year, i) => input.History[i].Weight ?? year.OnLevelPremium)];
        var hasTriangle = result.Development is not null;
        return Of(
            "Each year at the level of the new rates",
            "Year",
            [.. Periods, "Total"],
            endsInTotal: true,
            new("Premium", Total(input.History.Select(year => year.Premium))),
            Factor(
                "Rate level factor",
                year => year.RateLevelFactor,
                year => year.RateLevelFactor,
                input.RateChanges is null ? "1, for want of a rate history" : "From Premium at current rates"),
            Factor("Premium trend factor", year => year.PremiumTrendFactor, year => year.PremiumTrendFactor, "From Trend"),
            new("On-level premium", Total(years.Select(year => year.OnLevelPremium)),
                "= {Premium} × {Rate level factor} × {Premium trend factor}"),
            new("Volume", Total(input.History.Select(year => year.Volume))),
            Sourced("Losses", Total(years.Select(year => year.Reported)), year => year.Loss, "The triangle's latest"),
            Factor(
                "Development factor",
                year => year.DevelopmentFactor,
                year => year.DevelopmentFactor,
                hasTriangle ? "From Development, or 1 for a year that is not there" : "1, for want of a triangle"),
            Factor("Trend factor", year => year.TrendFactor, year => year.TrendFactor, "From Trend"),
            new("Adjusted losses", Total(years.Select(year => year.AdjustedLoss)), "= {Losses} × {Development factor} × {Trend factor}"),
            new("Loss ratio", Percents(years.Select(year => (double?)year.LossRatio)), "= {Adjusted losses} / {On-level premium}"),
            new(
                "Chain ladder weight",
                Shares(weights),
                $"In proportion to {(input.History[0].Weight is null ? "{On-level premium}" : "the weights given")}. "
                    + $"Σ {{Loss ratio}} × {{Chain ladder weight}} = {Percents([result.LossRatios.ChainLadder])[0]}"),
            new(
                "Cape Cod weight",
                Shares([.. weights.Select((weight, i) => weight / years[i].DevelopmentFactor)]),
                "In proportion to {Chain ladder weight} / {Development factor}. "
                    + $"Σ {{Loss ratio}} × {{Cape Cod weight}} = {Percents([result.LossRatios.CapeCod])[0]}"));
    }

    public IEnumerable<Table> Trends()
    {
        var (to, isByAccident) = (OverallReview.TrendedTo(input), input.Basis == YearBasis.AccidentYear);
        string Grown(double trend) => $"= {Factors([1 + trend])[0]}^{{Years}}";
        return Of(
            "Trend periods",
            "Year",
            Periods,
            endsInTotal: false,
            new("From", [.. result.History.Select(year => $"{DayAt(to - year.TrendYears):O}")], "The middle of the year"),
            new(
                "To",
                [.. result.History.Select(_ => $"{DayAt(to):O}")],
                $"The new rates' average date of {(isByAccident ? "accident" : "writing")}: {input.Effective:O} + half of {input.MonthsInEffect} "
                    + $"months in effect{(isByAccident ? $" + half of a policy's {input.PolicyMonths} months" : "")}"),
            new("Years", Factors(result.History.Select(year => (double?)year.TrendYears)), "= {To} − {From}"),
            Factor("Trend factor", year => year.TrendFactor, year => year.TrendFactor, Grown(input.LossTrend)),
            Factor("Premium trend factor", year => year.PremiumTrendFactor, year => year.PremiumTrendFactor, Grown(input.PremiumTrend)));
    }

    private Worked Factor(string heading, Func<ReviewedYear, double?> used, Func<ReviewYear, double?> own, string how) =>
        Sourced(heading, Factors(result.History.Select(used)), own, how);

    // Where only some years gave their own figure, a star marks those.
    private Worked Sourced(string heading, string[] cells, Func<ReviewYear, double?> own, string how)
    {
        bool[] areGiven = [.. input.History.Select(year => own(year) is not null)];
        return !areGiven.Contains(true) ? new(heading, cells, how)
            : !areGiven.Contains(false) ? new(heading, cells, "As given")
            : new(heading, [.. cells.Select((cell, i) => areGiven.ElementAtOrDefault(i) ? $"{cell}*" : cell)],
                $"{how}, unless * marks it as given");
    }
}
