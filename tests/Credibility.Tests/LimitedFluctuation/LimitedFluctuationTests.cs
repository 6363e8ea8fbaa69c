using Credibility.LimitedFluctuation;

namespace Credibility.Tests.LimitedFluctuation;

public class LimitedFluctuationTests
{
    private static readonly FullCredibilityInput CommonHeadings = new() { Probability = 0.9, Tolerance = 0.05 };

    [Theory]
    [InlineData(0.90, "4,329 1,082 481 271")]
    [InlineData(0.95, "6,146 1,537 683 384")]
    [InlineData(0.99, "10,616 2,654 1,180 663")]
    public void Ottermans_table_of_standards_with_exact_quantiles(double probability, string printed) => Printed(
        printed,
        [
            .. new[] { 0.025, 0.05, 0.075, 0.1 }.Select(k =>
                FullCredibility.Standard(new() { Probability = probability, Tolerance = k }).Claims),
        ]);

    [Fact]
    public void Ottermans_example_1()
    {
        var result = PartialCredibility.Estimate(new() { Observed = 0.81, Complement = 0.75, Volume = 1935, FullCredibilityVolume = 5410 });
        Printed("60% 78.6% 4.8%", result.Credibility, result.Estimate, result.IndicatedChange);
    }

    [Fact]
    public void Ottermans_example_2_counts_exposures_when_the_standard_has_a_frequency()
    {
        double Credibility(double volume, double? frequency) => PartialCredibility.Estimate(
            new()
            {
                Observed = 1.96,
                Complement = 0.78,
                Volume = volume,
                Standard = CommonHeadings with { SeverityCv = 1.5, ClaimFrequency = frequency },
            }).Credibility;

        Printed("71.9% 92.7% 71.3%", Credibility(9100, 0.2), Credibility(15120, 0.2), Credibility(1786, null));
    }

    [Fact]
    public void Ottermans_territory_by_both_complements()
    {
        var input = new RelativitiesInput
        {
            Groups = [new() { Group = "T", Observed = 1.62, Volume = 15120, CurrentFactor = 1.08 }],
            FullCredibilityVolume = 17582.5,
            Overall = 0.8,
            FixedShare = 0.15,
        };
        var group = Relativities.Indicate(input).Groups[0];
        Printed("92.7% 156.0% 1.808", group.Credibility, group.Estimate, group.IndicatedFactor);

        var z = Math.Sqrt(15120 / 17582.5);
        var other = Relativities.Indicate(input with { ComplementMethod = RelativityComplement.CurrentFactor }).Groups[0];
        Close(z * (1.62 / 0.8 * 0.85 + 0.15) + (1 - z) * 1.08, other.IndicatedFactor);
    }

    [Fact]
    public void The_normal_power_standard_solves_its_equation() => ForSeeds(random =>
    {
        var (d, cv, skewness) = (1 + random.NextDouble(), 5 * random.NextDouble(), 50 * random.NextDouble());
        var result = FullCredibility.Standard(
            CommonHeadings with { FrequencyVarianceToMean = d, SeverityCv = cv, SeveritySkewness = skewness });
        var (z, n, m2, m3) = (result.Quantile, result.Claims, d + cv * cv, skewness * cv * cv * cv + 3 * d * cv * cv + d * (2 * d - 1));
        Close(0.05, z * Math.Sqrt(m2 / n) + (z * z - 1) * m3 / (6 * m2 * n));
    });

    [Fact]
    public void Rebalanced_factors_average_one() => ForSeeds(random =>
    {
        RatedGroup[] groups = [.. Enumerable.Range(0, 6).Select(i =>
            new RatedGroup { Group = $"{i}", Observed = random.NextDouble(), Volume = random.Next(3000), Weight = random.Next(1, 99) })];
        var result = Relativities.Indicate(new() { Groups = groups, Standard = CommonHeadings, Rebalance = true, FixedShare = 0.2 });
        Close(groups.Sum(group => group.Weight), groups.Zip(result.Groups, (group, rated) => group.Weight * rated.IndicatedFactor).Sum());
        Assert.All(result.Groups, group => Assert.InRange(group.Credibility, 0, 1));
    });

    [Fact]
    public void A_modification_against_a_complement_of_zero_is_undefined() =>
        Assert.Null(
            PartialCredibility.Estimate(new() { Observed = 1, Complement = 0, Volume = 5, FullCredibilityVolume = 9 }).Modification);

    [Fact]
    public void A_probability_in_percent_is_told_what_to_send() => Assert.Equal(
        new InputError("probability", "probability must be between 0 and 1; for 90% send 0.9"),
        Assert.Single(
            Assert.Throws<InvalidInputException>(() => FullCredibility.Standard(CommonHeadings with { Probability = 90 })).Errors));

    [Fact]
    public void A_direct_caller_is_refused_what_JSON_could_not_say()
    {
        Refused("severityCv", () => FullCredibility.Standard(CommonHeadings with { SeverityCv = double.PositiveInfinity }));
        Refused("groups[0]", () => Relativities.Indicate(new() { Groups = [null], Standard = CommonHeadings }));
        Refused("complementMethod", () => Relativities.Indicate(new() { Groups = [], ComplementMethod = (RelativityComplement)7 }));
        NoAnswer("overflow", () => FullCredibility.Standard(CommonHeadings with { Tolerance = 1e-300 }));
    }
}
