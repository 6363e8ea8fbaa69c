using Credibility.GreatestAccuracy;
using Credibility.Hierarchical;
using Credibility.Multidimensional;
using Credibility.Observations;
using static Credibility.Tests.Portfolios;

namespace Credibility.Tests.Observations;

public class DiagnosisTests
{
    private static readonly Dictionary<string, Func<Observation[], LossesWithoutWeight, Result>> Fits = new()
    {
        ["one way"] = (rows, policy) => BuhlmannStraub.Fit(new() { Observations = rows, LossesWithoutWeight = policy }),
        ["comparison"] = (rows, policy) =>
            GroupingComparison.Compare(new() { Groupings = ["g"], Observations = Grouped(rows), LossesWithoutWeight = policy }),
        ["hierarchy"] = (rows, policy) =>
            Jewell.Fit(new() { Groupings = ["g"], Observations = Grouped(rows), LossesWithoutWeight = policy }),
        ["trend"] = (rows, policy) =>
            Credibility.Regression.Hachemeister.Fit(new() { Observations = rows.Timed(), PredictAt = [6], LossesWithoutWeight = policy }),
        ["vector"] = (rows, policy) => VectorFit.Fit(new()
        {
            Components = ["all"],
            LossesWithoutWeight = policy,
            Observations = [.. rows.Select(row => new VectorObservation { Group = row.Group, Period = row.Period, Weight = row.Weight,
                Counts = [row.Loss ?? row.Value.Value * row.Weight] })],
        }),
    };

    public static TheoryData<string> Names => [.. Fits.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Books_that_meet_the_assumptions_are_seldom_warned_of(string fit)
    {
        var random = new Random(1);
        var codes = Enumerable.Range(0, 600).SelectMany(draw => Fits[fit](Books.Normal(random, 5 + draw % 40, 0.5).Rows, default).Warnings);
        Assert.All(codes.CountBy(warning => warning.Code).Where(code => code.Key != "negative-between-variance"), code =>
            Assert.True(code.Value < 6, $"{code}"));
    }

    [Theory]
    [InlineData(0.003)]
    [InlineData(0.1)]
    public void Poisson_counts_are_seldom_called_overdispersed_and_their_amounts_always(double frequency)
    {
        var random = new Random(1);
        bool IsWarned(Observation[] rows) =>
            BuhlmannStraub.Fit(new() { Observations = rows, ProcessModel = ProcessModel.Poisson })
                .Warnings.Any(warning => warning.Code == "overdispersed");

        Assert.InRange(Enumerable.Range(0, 1000).Count(draw => IsWarned(Books.Counts(random, 3 + draw % 30, frequency))), 0, 9);
        Observation[] money = [.. Books.Counts(random, 20, frequency).Select(row => row with { Loss = 900 * row.Loss })];
        Assert.True(IsWarned(money));
        Warns("overdispersed", Jewell.Fit(new() { Groupings = ["g"], Observations = Grouped(money), ProcessModel = ProcessModel.Poisson }));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_fit_names_the_cell_that_dominates(string fit)
    {
        var rows = Books.Normal(new(1), 25, 0.5).Rows;
        rows[37] = rows[37] with { Value = 90 };
        Assert.Contains("'G7' in 3", Fits[fit](rows, default).Warnings.Single(warning => warning.Code == "dominant-observations").Message);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_fit_warns_when_nothing_varies_within_a_group(string fit) => Warns(
        "no-within-variance", Fits[fit]([.. Enumerable.Range(0, 12).Select(i => Row($"G{i / 4}", i % 4, 0.1 + i / 4, 100 + i))], default));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_loss_without_weight_joins_its_cell_or_is_refused_or_dropped(string fit)
    {
        Observation[] rows = [.. Enumerable.Range(0, 9)
            .Select(i => new Observation { Group = $"G{i / 3}", Period = $"{i % 3}", Weight = 8, Loss = 64 + i * i })];
        static string Figures(Result result) => System.Text.Json.JsonSerializer.Serialize<object>(result with { Warnings = [] });

        var expected = Figures(Fits[fit](rows, default));
        Assert.Equal(
            expected, Figures(Fits[fit]([rows[0] with { Weight = 0, Loss = 16 }, rows[0] with { Loss = 48 }, .. rows[1..]], default)));

        Observation[] stranded = [.. rows, rows[0] with { Period = "7", Weight = 0, Loss = 1250 }];
        Assert.StartsWith("observations[9].", Assert.Throws<InvalidInputException>(() => Fits[fit](stranded, default)).Errors[0].Path);
        var dropped = Fits[fit](stranded, LossesWithoutWeight.Drop);
        Assert.Equal(expected, Figures(dropped));
        Assert.StartsWith("1 loss(es) of 1,250", dropped.Warnings.Single(warning => warning.Code == "losses-dropped").Message);
    }

    [Fact]
    public void Equal_estimates_show_no_lift_in_any_order()
    {
        Observation[] rows = [.. Enumerable.Range(0, 30).Select(i => Row($"G{i / 3}", i % 3, i % 3 == 2 ? i : i % 3))];
        var part = Assert.Single(BuhlmannStraub.Fit(new() { Observations = rows, HoldoutPeriods = ["2"] }).Holdout.Quintiles);
        Assert.Equal((10, 1), (part.Groups, part.Actual));
    }

    [Fact]
    public void The_predictive_rank_picks_the_grouping_that_predicts_better()
    {
        // Two halves differ a little and surely. Forty classes differ much more, but less surely.
        var random = new Random(1);
        double[] classes = [.. Enumerable.Range(0, 40).Select(i => Books.Gauss(random, 0, 1))];
        GroupedObservation[] rows = [.. Enumerable.Range(0, 480).Select(i => new GroupedObservation
        {
            Groups = [$"{i % 2}", $"{i / 2 % 40}"],
            Period = $"{i / 80}",
            Value = 20 + i % 2 + classes[i / 2 % 40] + Books.Gauss(random, 0, 1.5),
        })];
        var result = GroupingComparison.Compare(new() { Groupings = ["half", "class"], Observations = rows });
        Assert.Equal([(1, 2), (2, 1)], result.Groupings.Select(score => (score.Rank, score.PredictiveRank)));
        Warns("ranks-disagree", result);
    }

    [Fact]
    public void One_level_of_a_hierarchy_has_the_holdout_of_the_one_way_fit()
    {
        var rows = Books.Counts(new(1), 12, 0.1);
        var flat = BuhlmannStraub.Fit(new() { Observations = rows, HoldoutPeriods = ["4"], ProcessModel = ProcessModel.Poisson });
        var tree = Jewell.Fit(
            new() { Groupings = ["g"], Observations = Grouped(rows), HoldoutPeriods = ["4"], ProcessModel = ProcessModel.Poisson });
        Close(flat.Holdout.MeanSquareError.Credibility, tree.Holdout.MeanSquareError.Credibility);
    }

    [Fact]
    public void The_off_balance_is_total_losses_over_what_the_complement_would_charge()
    {
        var fit = BuhlmannStraub.Fit(new() { Observations = Portfolios.Hachemeister });
        Close(Portfolios.Hachemeister.Sum(row => row.Value * row.Weight) / Portfolios.Hachemeister.Sum(row => fit.Complement * row.Weight),
            fit.OffBalance);
    }

    [Fact]
    public void A_pool_of_one_class_takes_its_mean_and_thin_components_are_named()
    {
        static VectorObservation Of(string pool, string group, double count) =>
            new() { Pool = pool, Group = group, Weight = 100, Counts = [count] };

        VectorObservation[] rows = [Of("1", "A", 1), Of("1", "A", 2), Of("1", "B", 6), Of("1", "B", 8), Of("2", "C", 3), Of("2", "C", 4)];
        var fit = VectorFit.Fit(new() { Components = ["fatal"], Observations = rows });
        Close(0.035, fit.Pools[1].Groups[0].Estimates[0]);
        Assert.Equal(["thin-component", "too-few-groups"], fit.Warnings.Select(warning => warning.Code));
        Assert.Contains("'fatal' (17)", fit.Warnings[0].Message);
        NoAnswer("too-few-groups", () => VectorFit.Fit(new() { Components = ["fatal"], Observations = rows[2..] }));
    }

    [Theory]
    [InlineData("0042", "42", true)]
    [InlineData("8810", "8810.0", true)]
    [InlineData("2021-22", "2021/2022", true)]
    [InlineData("2024-04-01", "4/1/2024", true)]
    [InlineData("04/01/2024", "4/1/2024", true)]
    [InlineData("1/4/2024", "4/1/2024", false)]
    [InlineData("1.1", "1.10", false)]
    [InlineData("10", "100", false)]
    public void One_label_spelled_two_ways_is_warned_of(string one, string other, bool isAlike) => Assert.Equal(
        isAlike,
        Fits["one way"]([Row(one, 1, 1), Row(one, 2, 2), Row(other, 1, 7), Row(other, 2, 9)], default)
            .Warnings.Any(warning => warning.Code == "similar-labels"));

    [Fact]
    public void A_date_spelled_two_ways_is_found_far_down_its_column()
    {
        string[] days = [.. Enumerable.Range(0, 1000).Select(day => $"{new DateOnly(2022, 1, 1).AddDays(day):O}"), "9/26/2024"];
        var fit = Fits["one way"]([.. days.SelectMany((day, i) => new[] { Row(day, 1, i % 7), Row(day, 2, i % 5) })], default);
        Assert.Contains("'2024-09-26' and '9/26/2024'", fit.Warnings.Single(warning => warning.Code == "similar-labels").Message);
    }

    private static GroupedObservation[] Grouped(Observation[] rows) =>
        [.. rows.Select(row =>
            new GroupedObservation { Groups = [row.Group], Period = row.Period, Value = row.Value, Loss = row.Loss, Weight = row.Weight })];
}
