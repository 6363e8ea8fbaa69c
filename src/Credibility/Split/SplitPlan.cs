namespace Credibility.Split;

/// <summary>
/// The credibilities with the least mean square error, with and without a split. Errors and variances are in money squared.
/// </summary>
public record SplitPlan : Result
{
    /// <summary>The best single credibility.</summary>
    public required UnsplitPlan Unsplit { get; init; }

    /// <summary>The best pair of credibilities, never clamped.</summary>
    public required ScoredCredibility Optimal { get; init; }

    /// <summary>The best pair with 0 ≤ excess ≤ primary ≤ 1.</summary>
    [Shown(As = "well-behaved")]
    public required ScoredCredibility WellBehaved { get; init; }

    /// <summary>The selected pair; present when one was sent.</summary>
    public ScoredCredibility? Selected { get; init; }

    /// <summary>The error of giving experience no weight: the parameter variance of the unlimited loss.</summary>
    public required double InitialMeanSquareError { get; init; }

    /// <summary>The unsplit error less the optimal one.</summary>
    public required double Gain { get; init; }

    /// <summary>The gain over the unsplit error; null if that is 0.</summary>
    [Shown(Unit.Percent)]
    public required double? GainRatio { get; init; }

    /// <summary>The gain over the initial error; null if that is 0.</summary>
    [Shown(Unit.Percent)]
    public required double? GainToInitialRatio { get; init; }

    /// <summary>The parts' process variances and covariance.</summary>
    public required Moments Process { get; init; }

    /// <summary>The parts' parameter variances and covariance.</summary>
    public required Moments Parameter { get; init; }

    /// <summary>Process and parameter moments together.</summary>
    public required Moments Total { get; init; }

    /// <summary>The variances of the two parts' sum.</summary>
    public required Variances Combined { get; init; }

    /// <summary>D: the product of the parts' total variances, less their total covariance squared.</summary>
    public required double Determinant { get; init; }

    /// <summary>The optimal credibilities times the determinant.</summary>
    public required Numerators Numerators { get; init; }

    /// <summary>Each part's own variance plus the covariance, as in Robbin's Table 2.</summary>
    public required Allocation Allocation { get; init; }
}

/// <summary>One credibility for the whole loss, and its error.</summary>
public sealed record UnsplitPlan
{
    /// <summary>Z, as a decimal.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>The expected squared error of the estimate.</summary>
    public required double MeanSquareError { get; init; }

    /// <summary>The initial error less this one.</summary>
    public required double ErrorReduction { get; init; }

    /// <summary>That reduction over the initial error; null if that is 0.</summary>
    [Shown(Unit.Percent)]
    public required double? ErrorReductionRatio { get; init; }
}

/// <summary>A credibility for each part, and their error.</summary>
public sealed record ScoredCredibility
{
    /// <summary>Zp, as a decimal.</summary>
    [Shown(Unit.Percent)]
    public required double Primary { get; init; }

    /// <summary>Ze, as a decimal.</summary>
    [Shown(Unit.Percent)]
    public required double Excess { get; init; }

    /// <summary>The expected squared error of the estimate.</summary>
    public required double MeanSquareError { get; init; }

    /// <summary>The initial error less this one.</summary>
    public required double ErrorReduction { get; init; }

    /// <summary>That reduction over the initial error; null if that is 0.</summary>
    [Shown(Unit.Percent)]
    public required double? ErrorReductionRatio { get; init; }
}

/// <summary>A variance by its source.</summary>
public record Variances
{
    /// <summary>From chance, given the risk's parameters.</summary>
    public required double ProcessVariance { get; init; }

    /// <summary>From not knowing those parameters.</summary>
    public required double ParameterVariance { get; init; }

    /// <summary>The two together.</summary>
    public required double TotalVariance { get; init; }

    internal static Variances Of(double process, double parameter) =>
        new() { ProcessVariance = process, ParameterVariance = parameter, TotalVariance = process + parameter };
}

/// <summary>The numerators of Robbin's (3.8).</summary>
public sealed record Numerators
{
    /// <summary>Of the primary credibility.</summary>
    public required double Primary { get; init; }

    /// <summary>Of the excess credibility.</summary>
    public required double Excess { get; init; }
}

/// <summary>The combined variances, divided between the parts.</summary>
public sealed record Allocation
{
    /// <summary>The primary part's.</summary>
    public required AllocatedVariances Primary { get; init; }

    /// <summary>The excess part's.</summary>
    public required AllocatedVariances Excess { get; init; }
}

/// <summary>One part's allocated variances, and its shares of the combined ones.</summary>
public sealed record AllocatedVariances : Variances
{
    /// <summary>Its share of the process variance; null if that is 0.</summary>
    [Shown(Unit.Percent)]
    public required double? ProcessShare { get; init; }

    /// <summary>Its share of the parameter variance; null if that is 0.</summary>
    [Shown(Unit.Percent)]
    public required double? ParameterShare { get; init; }
}
