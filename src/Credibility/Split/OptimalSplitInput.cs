namespace Credibility.Split;

/// <summary>The process and parameter risk of a loss that is split in two.</summary>
[Assumes("The moments are known exactly.")]
public sealed record OptimalSplitInput
{
    /// <summary>The expected variances and covariance of the parts, given the risk's parameters.</summary>
    public required Moments Process { get; init; }

    /// <summary>The variances and covariance of the parts' true means.</summary>
    public required Moments Parameter { get; init; }

    /// <summary>Credibilities whose error to compare with the optimal one.</summary>
    public SplitCredibility? Selected { get; init; }
}

internal sealed class OptimalSplitValidator : InputValidator<OptimalSplitInput>
{
    public static readonly OptimalSplitValidator Instance = new();

    private OptimalSplitValidator()
    {
        RuleFor(x => x.Process).SetValidator(MomentsValidator.Instance);
        RuleFor(x => x.Parameter).SetValidator(MomentsValidator.Instance);
    }
}
