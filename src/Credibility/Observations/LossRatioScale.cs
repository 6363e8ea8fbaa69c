namespace Credibility.Observations;

internal static class LossRatioScale
{
    /// <summary>The warning, if a loss ratio is so far from its target that its losses and premium can hardly be in one unit.</summary>
    public static Warning? Check(double? lossRatio, double target, string path) =>
        lossRatio / target is not (> 20 or (> 0 and < 0.02)) ? null : new(
        Code.LossRatioScale,
        $"The loss ratio is {Wording.Figure(lossRatio!.Value)}, against a target of {Wording.Figure(target)}. "
            + $"Look for a premium that was left out, amounts in thousands, or a ratio in percent: 75% is 0.75.",
        path);
}
