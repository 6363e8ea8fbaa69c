namespace Credibility.Development;

/// <summary>The chain ladder, with credibility for its factors, and the methods that lean on premium.</summary>
public static class LossDevelopment
{
    /// <summary>Finds the factors of a triangle, or of a book and each of its groups, and takes every period to ultimate.</summary>
    public static DevelopmentResult Fit(DevelopmentInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, DevelopmentValidator.Instance, valid => Calculate(valid.Triangle, valid, cancellation));

    /// <summary>The same, for a request that has been validated.</summary>
    internal static DevelopmentResult Calculate(IReadOnlyList<TriangleCell> cells, TriangleOptions options, CancellationToken cancellation)
    {
        List<Warning> warnings = [];
        var triangle = TriangleBuilder.Build(cells, options, warnings);
        var judgement = new Judgement(options, triangle);
        Ratios RatiosOf(bool hidesLatestCells) => new(triangle, judgement.Omitted, options.Latest, hidesLatestCells, cancellation);

        var (ratios, isGrouped) = (RatiosOf(hidesLatestCells: false), triangle.Groups is not null);
        var between = isGrouped ? GroupCredibility.BetweenVariances(triangle, ratios, cancellation) : null;
        var ages = Pattern(triangle, judgement.Tail ?? 1, age =>
            BookFactor(triangle, ratios, judgement, age) with { BetweenVariance = between?[age] });
        var capeCod = CapeCod(triangle, ages);
        var expected = triangle.HasPremium ? options.ExpectedLossRatio ?? capeCod : null;
        var isOwn = !isGrouped && options is { Benchmark: null, Selected: null or [] };
        var errors = isOwn ? MackError.Of(triangle, ratios, ages) : null;

        DevelopedPeriod[] rows = [.. Enumerable.Range(0, triangle.Origins.Length).Select(row =>
            Develop(triangle, row, ages, expected, errors?.Periods[row]))];
        var periods = isGrouped ? ByPeriod(triangle, rows) : rows;
        var total = Sum(periods);
        GroupDevelopment GroupOf(int group) => Develop(triangle, group, ratios, ages, expected);
        return new()
        {
            Ages = ages,
            Periods = periods,
            Reported = total.Reported,
            Ultimate = total.Ultimate,
            Unreported = total.Ultimate - total.Reported,
            StandardError = errors?.Total,
            BornhuetterFerguson = total.BornhuetterFerguson,
            Benktander = total.Benktander,
            ExpectedLossRatio = expected,
            Groups = isGrouped ? Parts.Map(triangle.GroupCount, GroupOf, cancellation) : null,
            Backtest = isGrouped ? GroupCredibility.Test(triangle, RatiosOf(hidesLatestCells: true), cancellation) : null,
            Triangle = triangle,
            Ratios = ratios,
            Warnings = [.. warnings, .. DevelopmentDiagnosis.Of(triangle, ratios, ages, periods, judgement.Tail, capeCod)],
        };
    }

    // From the last age back, since each factor to ultimate needs the later ones.
    private static AgeFactor[] Pattern(Triangle triangle, double tail, Func<int, Step> stepFrom)
    {
        var ages = new AgeFactor[triangle.Ages.Length];
        ages[^1] = new() { Age = triangle.Ages[^1], Factor = tail, ToUltimate = tail };
        for (var age = ages.Length - 2; age >= 0; age--)
        {
            var step = stepFrom(age);
            ages[age] = new()
            {
                Age = triangle.Ages[age],
                Observed = step.Observed,
                Credibility = step.Credibility,
                Factor = step.Factor,
                ToUltimate = step.Factor * ages[age + 1].ToUltimate,
                Variance = step.Variance,
                BetweenVariance = step.BetweenVariance,
                Complement = step.Complement,
            };
        }

        return ages;
    }

    private static Step BookFactor(Triangle triangle, Ratios ratios, Judgement judgement, int age)
    {
        var link = triangle.Groups is null ? ratios[0, age] : ratios.Portfolio[age];
        var benchmark = judgement.Benchmark?[age];
        var factor = judgement.Selected[age] ?? (benchmark is var (complement, between) ? link.Blended(between, complement) : link.Observed)
            ?? throw new NoAnswerException(
                Code.NoDevelopmentFactor,
                $"There is no factor from age {triangle.Ages[age]} to {triangle.Ages[age + 1]}, since the losses that count there do not add up "
                    + $"to more than 0 at both. Send a `selected` factor for it.",
                "triangle");
        return new(link.Observed, factor)
        {
            Credibility = benchmark is null ? null : link.Credibility(benchmark.Value.Between),
            Variance = link.Variance,
            Complement = benchmark?.Factor,
        };
    }

    // The losses so far, over the premium that they have had time to use up.
    private static double? CapeCod(Triangle triangle, AgeFactor[] ages) =>
        triangle.HasPremium && triangle.Origins.Sum(origin => origin.Premium / ages[origin.Latest].ToUltimate) is > 0 and var usedUp
            ? Enumerable.Range(0, triangle.Origins.Length).Sum(triangle.Reported) / usedUp
            : null;

    private static DevelopedPeriod Develop(Triangle triangle, int row, AgeFactor[] ages, double? expectedLossRatio, double? error = null)
    {
        var (origin, reported) = (triangle.Origins[row], triangle.Reported(row));
        var toUltimate = ages[origin.Latest].ToUltimate;
        var unreportedShare = 1 - 1 / toUltimate;
        var bornhuetterFerguson = reported + unreportedShare * origin.Premium * expectedLossRatio;
        return new()
        {
            Period = triangle.Periods[origin.Period],
            Age = triangle.Ages[origin.Latest],
            Reported = reported,
            DevelopmentFactor = toUltimate,
            Ultimate = reported * toUltimate,
            StandardError = error,
            BornhuetterFerguson = bornhuetterFerguson,
            Benktander = reported + unreportedShare * bornhuetterFerguson,
            Premium = triangle.HasPremium ? origin.Premium : null,
        };
    }

    private static GroupDevelopment Develop(Triangle triangle, int group, Ratios ratios, AgeFactor[] portfolio, double? expectedLossRatio)
    {
        var ages = Pattern(triangle, portfolio[^1].Factor, age =>
        {
            var (link, between) = (ratios[group, age], portfolio[age].BetweenVariance!.Value);
            return new(link.Observed, link.Blended(between, portfolio[age].Factor)) { Credibility = link.Credibility(between) };
        });
        var (first, end) = triangle.RowsOf(group);
        DevelopedPeriod[] periods = [.. Enumerable.Range(first, end - first).Select(row =>
            Develop(triangle, row, ages, expectedLossRatio))];
        var total = periods is [] ? null : Sum(periods);
        return new()
        {
            Group = triangle.Groups![group],
            Ages = ages,
            Periods = periods,
            Reported = total?.Reported ?? 0,
            Ultimate = total?.Ultimate ?? 0,
            Unreported = total?.Ultimate - total?.Reported ?? 0,
            BornhuetterFerguson = total?.BornhuetterFerguson,
            Benktander = total?.Benktander,
            ExpectedLossRatio = expectedLossRatio,
        };
    }

    private static DevelopedPeriod[] ByPeriod(Triangle triangle, DevelopedPeriod[] rows) =>
        [.. rows.Index().GroupBy(row => triangle.Origins[row.Index].Period, row => row.Item).OrderBy(period => period.Key).Select(period =>
            Sum([.. period]))];

    // Groups that were last valued at different ages have no one factor, so their total takes the one that gives its ultimate.
    private static DevelopedPeriod Sum(DevelopedPeriod[] rows)
    {
        var oldest = rows.MaxBy(row => row.Age)!;
        var (reported, ultimate) = (rows.Sum(row => row.Reported), rows.Sum(row => row.Ultimate));
        var isMixed = Array.Exists(rows, row => row.Age != oldest.Age) && reported > 0 && ultimate > 0;
        return oldest with
        {
            Reported = reported,
            DevelopmentFactor = isMixed ? ultimate / reported : oldest.DevelopmentFactor,
            Ultimate = ultimate,
            BornhuetterFerguson = oldest.BornhuetterFerguson is null ? null : rows.Sum(row => row.BornhuetterFerguson),
            Benktander = oldest.Benktander is null ? null : rows.Sum(row => row.Benktander),
            Premium = oldest.Premium is null ? null : rows.Sum(row => row.Premium),
        };
    }

    // An age's figures, before the later ages have made its factor to ultimate.
    private readonly record struct Step(
        double? Observed, double Factor, double? Credibility = null, double? Variance = null, double? BetweenVariance = null,
        double? Complement = null);
}
