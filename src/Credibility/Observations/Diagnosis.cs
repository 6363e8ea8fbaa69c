namespace Credibility.Observations;

/// <summary>The signs, common to all fits, that figures which follow from the formulas should still not be believed.</summary>
internal static class Diagnosis
{
    /// <summary>The chance below which a test's rejection is worth a warning.</summary>
    public const double Significance = 0.001;

    public static void Note(this List<Warning> warnings, Warning? warning)
    {
        if (warning is not null)
        {
            warnings.Add(warning);
        }
    }

    /// <summary>Pearson's test of counts around their groups' own means.</summary>
    public static Warning? Overdispersion(CellTable table, GroupMeans groups)
    {
        var pearson = new Residuals();
        foreach (var group in Enumerable.Range(0, groups.Count).Where(group => groups.Means[group] > 0))
        {
            var (first, end) = table.Cells(group);
            pearson.DegreesOfFreedom += end - first - 1;
            for (var cell = first; cell < end; cell++)
            {
                pearson.Add(table.Value(cell), groups.Means[group], table.Weight(cell) / groups.Means[group], group, table.Period(cell));
            }
        }

        return Overdispersion(pearson.Squares, pearson.DegreesOfFreedom,
            $"If these are amounts of money, or claims come in clusters, use `processModel=empirical`.");
    }

    public static Warning? Overdispersion(double chiSquare, double degreesOfFreedom, MarkedText advice) =>
        degreesOfFreedom >= 1 && chiSquare > 2 * degreesOfFreedom
            && Special.GammaTails(degreesOfFreedom / 2, chiSquare / 2).Above < Significance
            ? new(Code.Overdispersed,
                $"The counts vary {Wording.Figure(chiSquare / degreesOfFreedom)} times as much as Poisson counts would (chi-square "
                + $"{Wording.Figure(chiSquare)} on {Wording.Figure(degreesOfFreedom)} degrees of freedom), so experience gets too much "
                + $"credibility. {advice}")
            : null;

    /// <summary><c>below</c> has the groups whose estimates are below 0, and is not looked at if a value was.</summary>
    public static Warning? NegativeEstimates(CellTable table, IEnumerable<(string Group, double Estimate)> below, MarkedText advice) =>
        below.Any() && !table.HasNegativeValue()
            ? new(Code.NegativeEstimate, $"No value is below 0, but the estimate is for "
                + $"{Wording.FirstFew(below.Select(group => $"'{group.Group}' ({Wording.Figure(group.Estimate)})"))}. {advice}")
            : null;
}
