using Credibility.RateReview;

namespace Credibility.Tests.RateReview;

public class ClassReviewTests
{
    [Fact]
    public void Exam_5_of_spring_2013_question_11_is_reproduced()
    {
        (string Name, double Exposure, double Loss, double Competitor)[] classes = [("A", 1500, 175_005, 0.85), ("B", 2500, 320_000, 1),
            ("C", 1000, 155_000, 1.3)];
        var result = ClassReview.Indicate(new()
        {
            FullCredibilityVolume = 400,
            Groups = [.. classes.Select(each => new ClassExperience
            {
                Group = each.Name, Exposure = each.Exposure, Loss = each.Loss, Volume = each.Exposure / 10, CurrentFactor = 1,
                ComplementFactor = each.Competitor,
            })],
        });
        Expect.Printed("0.888 1.000 1.256", [.. result.Groups.Select(group => group.IndicatedFactor)]);
    }

    [Fact]
    public void Exam_5_of_fall_2013_question_9_caps_the_base()
    {
        var result = ClassReview.Indicate(new()
        {
            FullCredibilityVolume = 1082,
            OverallChange = 0.2,
            MaxIncrease = 0.25,
            Groups = [At60("A", 195_000, 0.85) with { SelectedFactor = 0.75 }, At60("B", 475_000, 1) with { SelectedFactor = 1 },
                At60("C", 330_000, 1.3) with { SelectedFactor = 1.2 }],
        });
        Expect.Printed("0.7631 1.0000 1.2210 0.250", [.. result.Groups.Select(group => group.ProposedFactor), result.BaseRateChange]);
        Assert.Equal([0, 1, 0], result.Groups.Select(group => group.Capped));
    }

    [Fact]
    public void Equal_loss_ratios_ask_for_no_change() => Assert.All(
        ClassReview.Indicate(new() { FullCredibilityVolume = 1, Groups = [At60("A", 900, 1.5), At60("B", 400, 0.5)] }).Groups,
        group => Assert.Equal(0, group.Change, 1e-12));

    [Fact]
    public void Neither_premium_for_exposure_nor_the_base_nor_splitting_rows_moves_a_premium() => Expect.ForSeeds(random =>
    {
        double Draw(double low, double high) => low + (high - low) * random.NextDouble();
        ClassExperience[] rows = [.. Enumerable.Range(0, 6).Select(i => new ClassExperience
        {
            Group = $"T{i}", Exposure = Draw(100, 900), Loss = Draw(1e4, 9e4), Volume = Draw(0, 1500), CurrentFactor = Draw(0.5, 2),
        })];
        var input = new ClassReviewInput
        {
            Groups = rows,
            FullCredibilityVolume = 1082,
            OverallChange = 0.04,
            MaxIncrease = 0.3,
            MaxDecrease = 0.2
        };
        ClassExperience[] halves = [.. rows.Select(row =>
            row with { Exposure = row.Exposure / 2, Loss = row.Loss / 2, Volume = row.Volume / 2 })];
        ClassReviewInput[] alike =
        [
            input,
            input with { Groups = [.. rows.Select(row => row with { Exposure = null, Premium = 250 * row.Exposure * row.CurrentFactor })] },
            input with { BaseGroup = $"T{random.Next(6)}" },
            input with { Groups = [.. halves, .. halves] },
        ];
        var rates = alike.Select(each => ClassReview.Indicate(each))
            .Select(result => result.Groups.Select(group => group.ProposedFactor * (1 + result.BaseRateChange))).ToArray();

        Assert.All(rates, each => Expect.AllClose(rates[0], each, 1e-9));
        Expect.Close(1.04, rows.Zip(rates[0], (row, rate) => row.Exposure * rate).Sum() / rows.Sum(row => row.Exposure * row.CurrentFactor),
            1e-9);
    });

    [Fact]
    public void A_credible_class_without_losses_needs_a_selection_and_cannot_be_the_base()
    {
        var free = At60("Free", 100, 1) with { Loss = 0 };
        var input = new ClassReviewInput { FullCredibilityVolume = 1, Groups = [At60("A", 900, 1), free] };
        var selected = input with { Groups = [input.Groups[0], free with { SelectedFactor = 0.8 }] };

        Assert.Contains("'Free'", Expect.NoAnswer("level-without-losses", () => ClassReview.Indicate(input)).Message);
        Expect.NoAnswer("level-without-losses", () => ClassReview.Indicate(selected with { BaseGroup = "Free" }));
        Expect.Close(0.8, ClassReview.Indicate(selected).Groups[1].ProposedFactor);
    }

    [Fact]
    public void Bad_input_is_refused_at_its_place()
    {
        (string Path, ClassExperience Row)[] faults =
        [
            ("groups[1].currentFactor", At60("A", 1, 1.1)),
            ("groups[0].premium", At60("B", 1, 1) with { Premium = null, Exposure = 1 }),
            ("groups[1].premium", At60("B", 0, 1)),
            ("groups[0].complementFactor", At60("B", 1, 1) with { ComplementFactor = 1 }),
        ];
        Assert.All(faults, fault => Expect.Refused(fault.Path, () =>
            ClassReview.Indicate(new() { FullCredibilityVolume = 1, Groups = [At60("A", 9, 1), fault.Row] })));
        Expect.Refused("baseGroup", () =>
            ClassReview.Indicate(new() { FullCredibilityVolume = 1, BaseGroup = "Z", Groups = [At60("A", 9, 1)] }));
    }

    private static ClassExperience At60(string group, double premium, double factor) =>
        new() { Group = group, Premium = premium, Loss = 0.6 * premium, Volume = 500, CurrentFactor = factor };
}
