using Credibility.GreatestAccuracy;
using Credibility.Observations;

namespace Credibility.Hierarchical;

/// <summary>
/// Jewell's hierarchical credibility model: means are gathered from the bottom up, and estimates handed from the top down.
/// </summary>
public static class Jewell
{
    /// <summary>Estimates each level's variance, and each node's mean.</summary>
    public static JewellResult Fit(JewellInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, JewellValidator.Instance, valid => Calculate(valid, cancellation));

    private static JewellResult Calculate(JewellInput input, CancellationToken cancellation)
    {
        var depth = input.Groupings.Count;
        var experience = Experience.ByCombination(input, new(input.Observations), cancellation);
        var (table, tree, warnings) = (experience.Fitted, experience.Tree, experience.Warnings);
        Calculation.RequireRoom(tree.Nodes, figuresEach: 4 + depth);
        var nodes = GroupMeans.Of(table);
        BetweenVariance.RequireTwoGroups(nodes.CountWithWeight, $"Add groups.");
        var within = WithinVariance.Of(
            table, nodes, input.ProcessModel == ProcessModel.Poisson, $"Add periods, or leave out the lowest grouping.",
            experience.Describe, warnings);

        // A level's variance depends only on those below it, so one pass also solves the iterative equations at every level.
        var levels = new Level[depth];
        var noise = within;
        for (var level = depth - 1; level >= 0; level--)
        {
            cancellation.ThrowIfCancellationRequested();
            var parents = tree.ParentsOf(level);
            var between = Math.Max(Between(input.Estimator, nodes, parents, noise), 0);
            levels[level] = new(nodes, parents, between, Blend.Ratio(noise, between));
            warnings.AddRange(Warnings(input.Groupings[level], levels[level], input.Estimator));
            if (between > 0)
            {
                nodes = nodes.ByCredibility(levels[level].K);
                noise = between;
            }

            nodes = nodes.RollUp(parents);
        }

        var complement = nodes.Means[0];
        var fitted = HandDown(input, tree, levels, complement);
        double[] estimates = [.. fitted[^1].Nodes.Select(leaf => leaf.Estimate)];
        return new()
        {
            Complement = complement,
            WithinVariance = within,
            Levels = fitted,
            ByPeriod = experience.TestPeriods(levels[^1].Nodes, estimates),
            Holdout = experience.TestHoldout(levels[^1].Nodes, complement, estimates),
            Warnings = warnings,
        };
    }

    private static double Between(HierarchicalEstimator estimator, GroupMeans nodes, Parents parents, double noise) => estimator switch
    {
        HierarchicalEstimator.Ohlsson => BetweenVariance.Pooled(nodes, parents, noise),
        HierarchicalEstimator.Iterative => BetweenVariance.Iterative(nodes, parents, noise),
        _ => BetweenVariance.Averaged(nodes, parents, noise),
    };

    private static IEnumerable<Warning> Warnings(string name, Level level, HierarchicalEstimator estimator)
    {
        if (level.Between == 0)
        {
            yield return BetweenVariance.Negative($" of '{name}'", " and each node takes its parent's estimate");
        }
        else if (estimator == HierarchicalEstimator.BuhlmannGisler
            && BetweenVariance.OnlyChildren(level.Nodes, level.Parents) is > 0 and var count)
        {
            yield return new(Code.SingleChildParents, $"{count} parent(s) have only one '{name}', and count as 0 in the mean of its "
                + $"between variance, which lowers it. `estimator=ohlsson` leaves them out.");
        }
    }

    private static List<HierarchyLevel> HandDown(JewellInput input, Hierarchy tree, Level[] levels, double complement)
    {
        List<HierarchyLevel> fitted = [];
        foreach (var (index, level) in levels.Index())
        {
            var nodes = new HierarchyNode[level.Nodes.Count];
            for (var node = 0; node < nodes.Length; node++)
            {
                var parentEstimate = index == 0 ? complement : fitted[^1].Nodes[level.Parents.Of[node]].Estimate;
                var credibility = Blend.Credibility(level.Nodes.Weights[node], level.K);
                nodes[node] = new()
                {
                    Groups = tree.Path(index, node),
                    Weight = level.Nodes.Weights[node],
                    Observed = level.Nodes.Observed(node),
                    Credibility = credibility,
                    Estimate = Blend.Of(credibility, level.Nodes.Means[node], parentEstimate),
                };
            }

            fitted.Add(new() { Name = input.Groupings[index], BetweenVariance = level.Between, K = level.K, Nodes = nodes });
        }

        return fitted;
    }

    private sealed record Level(GroupMeans Nodes, Parents Parents, double Between, double? K);
}
