namespace Credibility.Multidimensional;

/// <summary>
/// Injury-type severities weighted by each class's own frequencies. Venter, <i>Workers Comp Excess Model Credibility</i>.
/// </summary>
public static class ExcessRatios
{
    /// <summary>Finds the share of each group's expected loss that lies above each limit.</summary>
    public static ExcessRatiosResult Derive(ExcessRatiosInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, ExcessRatiosValidator.Instance, valid => Calculate(valid, cancellation));

    private static ExcessRatiosResult Calculate(ExcessRatiosInput input, CancellationToken cancellation)
    {
        Calculation.RequireRoom(input.Groups.Count, input.InjuryTypes.Count + input.Limits.Count);
        var curves = new InjuryCurves(input.InjuryTypes, input.Limits, cancellation);
        return new()
        {
            Groups = Parts.Map(
            input.Groups.Count, i => curves.Of(input.Groups[i].Group, input.Groups[i].Frequencies), cancellation)
        };
    }
}
