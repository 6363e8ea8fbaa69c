using Credibility.LimitedFluctuation;

namespace Credibility.Tests.LimitedFluctuation;

public class IndicationTests
{
    private static readonly IndicationInput Two = new()
    {
        History =
        [
            new() { Period = "2024", Premium = 100, Loss = 50, Volume = 9, TrendFactor = 1.2, DevelopmentFactor = 1.5, OnLevelFactor = 2 },
            new() { Period = "2025", Premium = 300, LossRatio = 0.7, Volume = 16 },
        ],
        TargetLossRatio = 0.5,
        FullCredibilityVolume = 100,
        Complement = 0.4,
        Latest = [1, 2],
    };

    [Fact]
    public void The_loss_ratio_is_trended_developed_losses_over_on_level_premium()
    {
        var result = Indication.Indicate(Two);
        Assert.Empty(result.Warnings);
        AllClose([0.7, (90 + 210) / 500.0], result.Indications.Select(span => span.LossRatio));
        AllClose([0.04, 0], result.Indications.Select(span => span.IndicatedChange), absolute: 1e-15);
    }

    [Fact]
    public void A_history_newest_first_or_without_its_premium_is_warned_of()
    {
        Warns("history-order", Indication.Indicate(Two with { History = [.. Two.History.Reverse()] }));
        Warns("loss-ratio-scale",
            Indication.Indicate(Two with { History = [.. Two.History.Select(period => period with { Premium = 1 })] }));
        Refused("latest[0]", () => Indication.Indicate(Two with { Latest = [3] }));
    }
}
