using System.Diagnostics.CodeAnalysis;

namespace Credibility.Split;

/// <summary>A split plan, with the model's moments behind it.</summary>
public sealed record CollectiveRiskResult : SplitPlan
{
    [SetsRequiredMembers]
    internal CollectiveRiskResult(SplitPlan plan, ExpectedLoss expected, IReadOnlyList<ClaimTypeMoments> perClaim, ParameterCv parameterCv)
        : base(plan) => (Expected, PerClaim, ParameterCv) = (expected, perClaim, parameterCv);

    /// <summary>Starts a result that an initializer or a deserializer fills.</summary>
    public CollectiveRiskResult()
    {
    }

    /// <summary>The risk's expected losses.</summary>
    public required ExpectedLoss Expected { get; init; }

    /// <summary>The moments of one claim of each type, and of its count.</summary>
    public required IReadOnlyList<ClaimTypeMoments> PerClaim { get; init; }

    /// <summary>The uncertainty of the risk's mean, relative to its size.</summary>
    public required ParameterCv ParameterCv { get; init; }
}

/// <summary>The moments of one claim of a type, and of the type's count.</summary>
public sealed record ClaimTypeMoments
{
    /// <summary>The type's label, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The claim's expected parts.</summary>
    public required ExpectedLoss Expected { get; init; }

    /// <summary>Their expected variances and covariance, given the scale factor.</summary>
    public required Moments Process { get; init; }

    /// <summary>The variances and covariance of their means over the scale factor.</summary>
    public required Moments Parameter { get; init; }

    /// <summary>The variances of the two parts' sum.</summary>
    public required Variances Combined { get; init; }

    /// <summary>The mean of the count.</summary>
    public required double ExpectedClaims { get; init; }

    /// <summary>The variances of the count.</summary>
    public required Variances ClaimCount { get; init; }

    /// <summary>The split point over the mean unlimited claim.</summary>
    public required double SplitPointRatio { get; init; }
}

/// <summary>Root mean square errors over expected losses, as in Robbin's slides.</summary>
public sealed record ParameterCv
{
    /// <summary>Of the primary mean, before any experience; null if its expected loss is 0.</summary>
    public required double? Primary { get; init; }

    /// <summary>Of the excess mean, before any experience; null if its expected loss is 0.</summary>
    public required double? Excess { get; init; }

    /// <summary>Of the whole mean, before any experience.</summary>
    public required double Initial { get; init; }

    /// <summary>After weighting by the best single credibility.</summary>
    public required double Unsplit { get; init; }

    /// <summary>After weighting by the optimal pair.</summary>
    public required double Optimal { get; init; }

    /// <summary>The share by which the unsplit plan lowers the initial figure; null if that is 0.</summary>
    [Shown(Unit.Percent)]
    public required double? UnsplitImprovement { get; init; }

    /// <summary>The share by which the split lowers the unsplit figure; null if that is 0.</summary>
    [Shown(Unit.Percent)]
    public required double? SplitImprovement { get; init; }
}
