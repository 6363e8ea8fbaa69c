using Credibility.Api.Catalog.Development;
using Credibility.Api.Catalog.LimitedFluctuation;
using Credibility.RateReview;
using Cell = Credibility.Api.Methods.LiveCell<Credibility.RateReview.OverallReviewInput, Credibility.RateReview.OverallReviewResult>;

namespace Credibility.Api.Catalog.RateReview;

/// <summary>The live cells of an overall review's workbook. Rate levels and lengths of trend are values.</summary>
internal static class OverallFormulas
{
    private const string FromTriangle =
        "IF(ISBLANK({history.age}),1,INDEX({development.ages.toUltimate*},MATCH({history.age},{development.ages.age*},0)))";

    public static Cell[] All =>
    [
        .. DevelopmentSheet.Formulas<OverallReviewInput, OverallReviewResult>("development.", result => result.Development),
        .. OwnOr("trendFactor", year => year.TrendFactor, "(1+{input.lossTrend})^{history.trendYears}"),
        .. OwnOr("premiumTrendFactor", year => year.PremiumTrendFactor, "(1+{input.premiumTrend})^{history.trendYears}"),
        .. OwnOr("developmentFactor", year => year.DevelopmentFactor, FromTriangle, result =>
            result.History.Any(year => year.Age is not null)),
        .. OwnOr("developmentFactor", year => year.DevelopmentFactor, "1"),
        new("history.rateLevelFactor", "{input.history.rateLevelFactor}", (input, _) =>
            input.History.All(year => year.RateLevelFactor is not null)),
        new("history.reported", "{input.history.loss}", (input, _) => input.History.All(year => year.Loss is not null)),
        new("history.onLevelFactor", "{history.rateLevelFactor}*{history.premiumTrendFactor}"),
        new("history.onLevelPremium", "{input.history.premium}*{history.onLevelFactor}"),
        new("history.adjustedLoss", "{history.reported}*{history.trendFactor}*{history.developmentFactor}"),
        new("history.lossRatio", "{history.adjustedLoss}/{history.onLevelPremium}"),
        .. Averages("{input.history.weight*}", hasWeights: true),
        .. Averages("{history.onLevelPremium*}", hasWeights: false),
        new("lossRatio", "{lossRatios.capeCod}*{input.lossAdjustmentFactor}", (input, _) => input.Method == LossRatioMethod.CapeCod),
        new("lossRatio", "{lossRatios.chainLadder}*{input.lossAdjustmentFactor}"),
        new("experienceChange", "({lossRatio}+{input.fixedExpense})/(1-{input.variableExpense}-{input.profit})-1"),
        new("complement", "{input.complement}", (input, _) => input.Complement is not null),
        new("complement",
            "(1+{input.lastIndicated})/(1+{input.lastTaken})*((1+{input.lossTrend})/(1+{input.premiumTrend}))^{complementYears}-1"),
        new("fullCredibilityVolume", "{input.fullCredibilityVolume}", (input, _) => input.FullCredibilityVolume is not null),
        new("credibility", ClassicalFormulas.SquareRootRule("{volume}")),
        new("indicatedChange", "{credibility}*{experienceChange}+(1-{credibility})*{complement}"),
    ];

    // The sheet of inputs has a column only if some year gives it.
    private static Cell[] OwnOr(string name, Func<ReviewYear, double?> own, string formula, Func<OverallReviewResult,
        bool>? applies = null) =>
    [
        new(
            $"history.{name}",
            $"IF(ISBLANK({{input.history.{name}}}),{formula},{{input.history.{name}}})",
            (input, result) => applies?.Invoke(result) != false && input.History.Any(year => own(year) is not null)),
        new($"history.{name}", formula, (_, result) => applies?.Invoke(result) != false),
    ];

    private static IEnumerable<Cell> Averages(string weights, bool hasWeights)
    {
        static string Mean(string by) => $"SUMPRODUCT({{history.lossRatio*}},{by})/SUMPRODUCT({by})";
        (string Path, string Formula)[] cells =
        [
            ("lossRatios.chainLadder", Mean(weights)),
            ("lossRatios.capeCod", Mean($"{weights}/{{history.developmentFactor*}}")),
            ("volume", $"SUMPRODUCT(({weights}>0)*{{input.history.volume*}})"),
        ];
        return cells.Select(cell => new Cell(cell.Path, cell.Formula, (input, _) => input.History[0].Weight.HasValue == hasWeights));
    }
}
