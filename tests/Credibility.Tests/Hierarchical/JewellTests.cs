using Credibility.GreatestAccuracy;
using Credibility.Hierarchical;
using Credibility.Observations;
using static Credibility.Tests.Portfolios;

namespace Credibility.Tests.Hierarchical;

public class JewellTests
{
    private static readonly GroupedObservation[] Cohorts = Hachemeister.Under(row => [row.Group is "1" or "3" ? "A" : "B", row.Group]);

    [Theory]
    [InlineData(HierarchicalEstimator.BuhlmannGisler, "1742.22 87263.70 13414.84 1941.675 2049.733 1488.504")]
    [InlineData(HierarchicalEstimator.Ohlsson, "1745.05 88476.11 11628.45 1946.859 2048.750 1494.229")]
    [InlineData(HierarchicalEstimator.Iterative, "1746.25 88981.3 10951.9 1948.997 2048.324 1496.563")]
    public void Hachemeisters_data_in_two_cohorts_as_actuar_fits_it(HierarchicalEstimator estimator, string printed)
    {
        var fit = Fit(Cohorts, estimator);
        var (cohorts, states) = (fit.Levels[0], fit.Levels[1]);
        Printed(
            printed, fit.Complement, cohorts.BetweenVariance, states.BetweenVariance, cohorts.Nodes[0].Estimate, states.Nodes[0].Estimate,
            states.Nodes[3].Estimate);
    }

    [Fact]
    public void One_level_equals_Buhlmann_Straub() => ForSeeds(random =>
    {
        var (rows, estimator) = (Draw(random), (HierarchicalEstimator)random.Next(3));
        var flat = BuhlmannStraub.Fit(
            new()
            {
                Observations = rows,
                Estimator = estimator == HierarchicalEstimator.Iterative ? VarianceEstimator.Iterative : default,
            });
        AllClose(
            flat.Groups.Select(group => group.Estimate),
            Fit(rows.Under(row => [row.Group]), estimator).Levels[0].Nodes.Select(node => node.Estimate));
    });

    [Fact]
    public void Every_credibility_lies_in_0_to_1_and_the_leaves_reproduce_total_losses() => ForSeeds(random =>
    {
        var rows = Draw(random).Under(row => [$"{row.Group[^1] % 2}", $"{row.Group[^1] % 3}", row.Group]);
        var fit = Fit(rows, (HierarchicalEstimator)random.Next(3));
        Assert.All(fit.Levels.SelectMany(level => level.Nodes), node => Assert.InRange(node.Credibility, 0, 1));
        Close(rows.Sum(row => row.Value * row.Weight), fit.Levels[2].Nodes.Sum(node => node.Estimate * node.Weight));
    });

    [Fact]
    public void A_level_without_variance_passes_its_weights_up_unchanged()
    {
        // Both halves of each state have the same rows, and the same two labels under every state.
        var fit = Fit(
            [.. Hachemeister.Under(row => [row.Group, "x"]), .. Hachemeister.Under(row => [row.Group, "y"])],
            HierarchicalEstimator.Ohlsson);
        Warns("negative-between-variance", fit);
        Assert.Equal(10, fit.Levels[1].Nodes.Count(node => node.Credibility == 0));
        Close(2 * 100155, fit.Levels[0].Nodes[0].Weight);
        Close(fit.WithinVariance / fit.Levels[0].BetweenVariance, fit.Levels[0].K);
    }

    [Fact]
    public void An_empty_node_takes_its_parents_estimate_and_changes_nothing()
    {
        GroupedObservation Empty(params string[] path) => new() { Groups = path, Loss = 0, Weight = 0 };
        var fit = Fit([.. Cohorts, Empty("A", "6"), Empty("C", "7")]);
        Printed("1742.22 1941.675 1742.22", fit.Complement, fit.Levels[1].Nodes[5].Estimate, fit.Levels[1].Nodes[6].Estimate);
        Assert.Null(fit.Levels[0].Nodes[2].Observed);
    }

    [Fact]
    public void A_parent_of_one_child_counts_as_zero_in_the_Buhlmann_Gisler_mean_as_in_actuar()
    {
        var rows = Hachemeister.Under(row => [row.Group == "5" ? "B" : "A", row.Group]);
        var fit = Fit(rows);
        Warns("single-child-parents", fit);
        Close(Fit(rows, HierarchicalEstimator.Ohlsson).Levels[1].BetweenVariance / 2, fit.Levels[1].BetweenVariance);
    }

    [Fact]
    public void A_path_of_the_wrong_length_is_refused() =>
        Refused("observations[0].groups", () => Jewell.Fit(new() { Groupings = ["state"], Observations = Cohorts }));

    private static JewellResult Fit(GroupedObservation[] rows, HierarchicalEstimator estimator = default) =>
        Jewell.Fit(new() { Groupings = [.. rows[0].Groups.Select((_, i) => $"level {i}")], Observations = rows, Estimator = estimator });
}
