namespace Credibility.Split;

/// <summary>A collective risk model, and where to split its claims.</summary>
public sealed record CollectiveRiskInput : LossModel
{
    /// <summary>k: the most of a claim that is primary, in money; above 0.</summary>
    [Positive]
    public required double SplitPoint { get; init; }
}

internal sealed class CollectiveRiskValidator : LossModelValidator<CollectiveRiskInput>
{
    public static readonly CollectiveRiskValidator Instance = new();

    private CollectiveRiskValidator()
    {
        RuleFor(x => x.LossLimit).Needs(x => !(x.LossLimit <= x.SplitPoint), $"must be above the `splitPoint`");
    }
}
