namespace Credibility.Observations;

/// <summary>How well a plan predicted periods that it did not see.</summary>
public sealed record DevianceHoldout : HoldoutOutcome
{
    /// <summary>The weighted Tweedie deviance of the held-out cells.</summary>
    public required HoldoutDeviances Deviance { get; init; }

    /// <summary>The groups, sorted by estimate, in up to five parts of about equal holdout weight; present for a split plan.</summary>
    public IReadOnlyList<Quintile>? Quintiles { get; init; }

    internal static DevianceHoldout Of(IReadOnlyList<(double Complement, double Fit)> scores, double actual, double expected) =>
        new DevianceHoldout
        {
            Deviance =
            new() { Complement = scores.Sum(score => score.Complement), Credibility = scores.Sum(score => score.Fit) }
        }
            .Judged(scores, actual, expected);
}

/// <summary>Deviances. Lower is better.</summary>
public sealed record HoldoutDeviances
{
    /// <summary>Without the plan: no modification, or the base and the prior alone.</summary>
    public required double Complement { get; init; }

    /// <summary>With it.</summary>
    public required double Credibility { get; init; }
}
