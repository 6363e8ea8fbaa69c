using Credibility.Impact;

namespace Credibility.Tests.Impact;

public class RateImpactTests
{
    [Fact]
    public void A_capped_territory_passes_its_shortfall_to_the_others_as_in_the_exam()
    {
        // CAS Exam 5, Fall 2013, question 9: +20% overall, no territory above +25%, relativities of 0.85, 1, 1.30 moving to 0.75, 1, 1.20.
        var impact = RateImpact.Compare(
            Of((195_000, 195_000 * 0.75 / 0.85), (475_000, 475_000), (330_000, 330_000 * 1.2 / 1.3)) with
            {
                TargetChange = 0.2,
                MaxIncrease = 0.25
            });
        var rises = impact.Risks.Select(risk => 1 + risk.Change).ToArray();
        Printed("0.7631 1.2210", 0.85 * rises[0] / rises[1], 1.3 * rises[2] / rises[1]);
        Close(1_200_000, impact.Charged);
        Assert.Equal((1, 0), (impact.Capped.Increases, impact.Capped.Decreases));
    }

    [Fact]
    public void Any_target_within_the_caps_is_met_and_every_table_adds_up_to_the_book() => ForSeeds(random =>
    {
        var (up, down) = (0.3 * random.NextDouble(), 0.3 * random.NextDouble());
        var input = Book(random, random.Next(1, 300)) with { MaxIncrease = up, MaxDecrease = down };
        Assert.All([up, -down, 0, double.Lerp(-down, up, random.NextDouble())], target =>
        {
            var impact = RateImpact.Compare(input with { TargetChange = target });
            Close(target, impact.Change, 0, 1e-11);
            AllClose(
                input.Risks.Select(risk =>
                    risk.Current * Math.Min(Math.Max(impact.Scale * risk.Proposed / risk.Current, 1 - down), 1 + up)),
                impact.Risks.Select(risk => risk.Charged));
            Close(impact.Charged, impact.Bands.Sum(band => band.Charged));
            Close(impact.Charged, impact.Segments.Sum(segment => segment.Charged));
            Close(input.Risks.Sum(risk => risk.Actual), impact.DoubleLift.Sum(part => part.Actual));
            Assert.Equal(impact.Capped.Increases, impact.Segments.Sum(segment => segment.Capped.Increases));
            Assert.Empty(impact.Warnings);
        });
        NoAnswer("target-beyond-caps", () => RateImpact.Compare(input with { TargetChange = up + 1e-6 }));
        NoAnswer("target-beyond-caps", () => RateImpact.Compare(input with { TargetChange = -down - 1e-6 }));
    });

    [Fact]
    public void A_premium_of_0_cannot_be_scaled_up()
    {
        var input = Of((100, 0), (100, 100)) with { MaxIncrease = 0.5, MaxDecrease = 0.1 };
        Assert.Contains("at most 20%", NoAnswer("target-beyond-caps", () => RateImpact.Compare(input with { TargetChange = 0.3 })).Message);
        Close(1.5, RateImpact.Compare(input with { TargetChange = 0.2 }).Scale);
        Assert.Equal(1, RateImpact.Compare(input with { MaxIncrease = 0, MaxDecrease = 0, TargetChange = 0 }).Scale);
    }

    [Theory]
    [InlineData(100, "No change", 0, 0.0)]
    [InlineData(100.01, "Up 0–5%", 0, 0.05)]
    [InlineData(105, "Up 0–5%", 0, 0.05)]
    [InlineData(110, "Up 5–10%", 0.05, 0.1)]
    [InlineData(85, "Down 10–15%", -0.15, -0.1)]
    [InlineData(150, "Up 25–50%", 0.25, 0.5)]
    [InlineData(207, "Up over 50%", 0.5, null)]
    [InlineData(0, "Down over 50%", -1, -0.5)]
    public void A_change_on_an_edge_is_in_the_milder_band(double proposed, string name, double from, double? to)
    {
        var impact = RateImpact.Compare(Of((100, proposed)) with { MaxIncrease = Math.Max(proposed - 100, 0) / 100 });
        var band = Assert.Single(impact.Bands, band => band.Count > 0);
        Assert.Equal((name, from, to, 0), (band.Band, band.From, band.To, impact.Capped.Increases));
    }

    [Fact]
    public void The_largest_changes_are_listed_from_the_highest_rise_to_the_deepest_fall()
    {
        var impact = RateImpact.Compare(
            Of((100, 150), (10_000, 11_000), (500, 500), (100, 60), (5000, 4500), (100, 300)) with { MaxIncrease = 0.4 });
        Assert.Equal("No. 6, No. 1, No. 2, No. 5, No. 4", string.Join(", ", impact.LargestInPercent.Select(risk => risk.Risk)));
        AllClose([1000, 40, 40, -40, -500], impact.LargestInMoney.Select(risk => risk.Difference));
    }

    [Fact]
    public void The_double_lift_is_level_under_the_rates_that_are_right()
    {
        var book = Book(new(1), 5000);
        var parts = RateImpact.Compare(book with { Risks = [.. book.Risks.Select(risk => risk with { Actual = 0.6 * risk.Proposed })] })
            .DoubleLift;
        Assert.Equal(5, parts.Count);
        Assert.All(parts, part => Close(0.6, part.LossRatio.Proposed));
        Assert.All(parts, part => Close(book.Risks.Sum(risk => risk.Current) / 5, part.Current, 0.005));
        Assert.All(parts.Zip(parts.Skip(1)), pair => Assert.True(pair.First.LossRatio.Current < pair.Second.LossRatio.Current));
    }

    [Fact]
    public void Bad_premiums_are_refused_and_rates_beside_premiums_get_a_warning()
    {
        Refused("risks[1].current", () => RateImpact.Compare(Of((1, 1), (0, 1))));
        Refused("risks", () => RateImpact.Compare(Of()));
        Refused("risks[1].actual", () => RateImpact.Compare(
            new() { Risks = [new() { Current = 1, Proposed = 1, Actual = 0 }, new() { Current = 1, Proposed = 1 }] }));
        Warns("unlike-premiums", RateImpact.Compare(Of((5400, 0.71))));
    }

    private static ImpactInput Of(params (double Current, double Proposed)[] risks) =>
        new() { Risks = [.. risks.Select(risk => new RiskPremiums { Current = risk.Current, Proposed = risk.Proposed })] };

    private static ImpactInput Book(Random random, int count) => new()
    {
        Risks = [.. Enumerable.Range(0, count).Select(_ => 100 + 9000 * random.NextDouble()).Select((current, i) => new RiskPremiums
        {
            Segment = i % 4 == 3 ? null : $"S{i % 4}",
            Current = current,
            Proposed = current * (0.5 + random.NextDouble()),
            Actual = current * random.NextDouble(),
        })],
    };
}
