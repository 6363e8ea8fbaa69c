namespace Credibility.Observations;

/// <summary>Each group's total weight and weighted mean of one component. An empty group has 0 for both.</summary>
internal sealed record GroupMeans(double[] Weights, double[] Means)
{
    public int Count => Weights.Length;

    public int CountWithWeight => Weights.Count(weight => weight > 0);

    public bool Differ()
    {
        var first = Means[Math.Max(Array.FindIndex(Weights, weight => weight > 0), 0)];
        return Enumerable.Range(0, Count)
            .Any(group => Weights[group] > 0 && Math.Abs(Means[group] - first) > Residuals.Rounding * Math.Abs(first));
    }

    public static GroupMeans Of(CellTable table, int component = 0)
    {
        var groups = new GroupMeans(new double[table.Groups], new double[table.Groups]);
        for (var group = 0; group < table.Groups; group++)
        {
            var mean = default(WeightedMean);
            for (var (cell, end) = table.Cells(group); cell < end; cell++)
            {
                mean.Add(table.Value(cell, component), table.Weight(cell));
            }

            groups.Weights[group] = mean.Weight;
            groups.Means[group] = mean.Value;
        }

        return groups;
    }

    public double? Observed(int group) => Weights[group] > 0 ? Means[group] : null;

    /// <summary>The mean of all groups, and their total weight.</summary>
    public WeightedMean Overall()
    {
        var mean = default(WeightedMean);
        for (var group = 0; group < Count; group++)
        {
            mean.Add(Means[group], Weights[group]);
        }

        return mean;
    }

    /// <summary>The same means, with each group's credibility as its weight.</summary>
    public GroupMeans ByCredibility(double? k) => this with { Weights = Array.ConvertAll(Weights, weight => Blend.Credibility(weight, k)) };

    /// <summary>Takes the groups together under their parents.</summary>
    public GroupMeans RollUp(Parents parents)
    {
        var means = new WeightedMean[parents.Count];
        for (var group = 0; group < Count; group++)
        {
            means[parents.Of[group]].Add(Means[group], Weights[group]);
        }

        return new(Array.ConvertAll(means, mean => mean.Weight), Array.ConvertAll(means, mean => mean.Value));
    }
}

/// <summary>The number of each group's parent.</summary>
internal sealed record Parents(int[] Of, int Count)
{
    public static Parents One(int groups) => new(new int[groups], 1);
}
