namespace Credibility.Split;

/// <summary>A collective risk model, and the range in which to look for its split point.</summary>
public sealed record BestSplitPointInput : LossModel
{
    /// <summary>The lowest split point to try, in money; above 0.</summary>
    [Positive]
    public required double Lowest { get; init; }

    /// <summary>The highest split point to try, in money; above the lowest, and at most any loss limit.</summary>
    public required double Highest { get; init; }

    /// <summary>Whether to hold the credibilities to 0 ≤ excess ≤ primary ≤ 1.</summary>
    [Shown(As = "well-behaved")]
    [Assumes("Credibilities are not held between 0 and 1.")]
    public bool WellBehaved { get; init; }
}

internal sealed class BestSplitPointValidator : LossModelValidator<BestSplitPointInput>
{
    public static readonly BestSplitPointValidator Instance = new();

    private BestSplitPointValidator()
    {
        RuleFor(x => x.Highest).Needs(x => x.Highest > x.Lowest, $"must be above `lowest`")
            .Needs(x => !(x.Highest > x.LossLimit), $"must be at most the `lossLimit`");
    }
}
