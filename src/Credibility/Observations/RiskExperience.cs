namespace Credibility.Observations;

/// <summary>A row of one risk's history or exposures, or one of its claims.</summary>
/// <param name="Table">The request's table that it is in.</param>
/// <param name="Row">Its place there.</param>
/// <param name="Period">Its period's label.</param>
/// <param name="Weight">Its weight; 0 for a claim.</param>
/// <param name="Loss">Its loss; 0 for an exposure.</param>
internal readonly record struct ExperienceLine(string Table, int Row, string? Period, double Weight, double Loss)
{
    /// <summary>A claim needs a period with weight, even if it is for 0.</summary>
    public bool IsClaim { get; init; }
}

/// <summary>
/// One risk's experience, omitted and levelled as <see cref="Experience"/> does a fit's, so that its plan prices it alike.
/// </summary>
/// <param name="Weight">Its whole weight.</param>
/// <param name="Losses">Each line's loss, which is 0 for one that is omitted or dropped.</param>
/// <param name="Warnings">What was left out.</param>
internal sealed record RiskExperience(double Weight, double[] Losses, List<Warning> Warnings)
{
    /// <summary><c>describe</c> gives the words for a line whose loss has no weight.</summary>
    public static RiskExperience Of(LevelledInput input, LossesWithoutWeight policy, ExperienceLine[] lines, Func<int, MarkedText> describe)
    {
        var levelling = new Levelling(input);
        var (weight, losses) = (0.0, new double[lines.Length]);
        HashSet<string?>? weighted = null;
        bool HasWeight(string? period) => period is not null
            && (weighted ??= [.. lines.Where(line => line.Weight > 0).Select(line => line.Period)]).Contains(period);

        List<int> stranded = [];
        List<ExperienceLine> omitted = [];
        for (var i = 0; i < lines.Length; i++)
        {
            var line = lines[i];
            if (levelling.Omits(line.Period))
            {
                omitted.Add(line);
            }
            else if (line.Weight == 0 && (line.IsClaim || line.Loss != 0) && !HasWeight(line.Period))
            {
                stranded.Add(i);
            }
            else
            {
                var factors = levelling.Require(line.Period, line.Table, line.Row);
                weight += line.Weight * factors.Weight;
                losses[i] = line.Loss * factors.Loss;
            }
        }

        string Path(int i) => $"{lines[i].Table}[{lines[i].Row}].{(lines[i].IsClaim ? "period" : "loss")}";
        List<Warning> warnings = [];
        warnings.Note(RowWarnings.Stranded(stranded, lines.Length, i => lines[i].Loss, policy, Path, describe));
        warnings.Note(Omitted(omitted, input.OmitPeriods.IsFiled));
        return new(weight, losses, warnings);
    }

    private static Warning? Omitted(List<ExperienceLine> lines, bool isFiled) => !lines.Exists(line => line.Weight > 0 || line.Loss != 0)
        ? null
        : new(
            Code.PeriodsOmitted,
            $"{Wording.FirstFew(lines.Select(line => $"'{line.Period}'").Distinct())} is among the {(isFiled ? "rate book's " : "")}"
                + $"`omitPeriods`, so a weight of {Wording.Figure(lines.Sum(line => line.Weight))} and losses of "
                + $"{Wording.Figure(lines.Sum(line => line.Loss))} were left out of this price."
                + $"{(isFiled ? " To count them needs a new edition." : "")}",
            "omitPeriods");
}
