namespace Credibility.Observations;

/// <summary>A plan that is tested on a holdout, and then fitted again on every period so that it lacks no experience.</summary>
internal static class Refitting
{
    public const string Without = "The held-out experience is not in this plan.";
    public const string With = "The plan was tested on its holdout, and then fitted again on all the experience. The holdout's figures are "
        + "those of the test, and all others are those of the plan that was fitted again.";

    /// <summary>The last fit's warnings, with those that only the test could give.</summary>
    public static Warning[] Warnings(Result tested, Result refitted) =>
        [.. refitted.Warnings,
            .. tested.Warnings.Where(warning => warning.Is(Code.WorseOnHoldout) || warning.Is(Code.LevelsOnlyInHoldout))];
}
