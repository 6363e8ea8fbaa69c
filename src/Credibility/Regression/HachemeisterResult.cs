using Credibility.Observations;

namespace Credibility.Regression;

/// <summary>The collective trend, and each group's. Coefficients are those of 1, t, t²… on the caller's time scale.</summary>
public sealed record HachemeisterResult : Result
{
    /// <summary>The variance of one unit of weight around a group's own trend.</summary>
    public required double WithinVariance { get; init; }

    /// <summary>The covariance of the groups' true coefficients.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> BetweenCovariance { get; init; }

    /// <summary>The collective trend's coefficients.</summary>
    public required IReadOnlyList<double> Coefficients { get; init; }

    /// <summary>The collective trend at each time of predictAt.</summary>
    public required IReadOnlyList<double> Predictions { get; init; }

    /// <summary>
    /// The polynomials whose coefficients the credibility matrices weight, one to a row: orthonormal ones for barycenter, and 1,
    /// t, t²… for origin.
    /// </summary>
    public required IReadOnlyList<IReadOnlyList<double>> Basis { get; init; }

    /// <summary>The groups, in order of first appearance.</summary>
    [Shown(Workings = 6)]
    public required IReadOnlyList<GroupTrend> Groups { get; init; }

    /// <summary>How well the collective, the own and the blended trends predicted the holdout times; present when there are some.</summary>
    public Holdout? Holdout { get; init; }
}

/// <summary>One group's trend.</summary>
public sealed record GroupTrend
{
    /// <summary>Its label.</summary>
    public required string Group { get; init; }

    /// <summary>Its total weight.</summary>
    public required double Weight { get; init; }

    /// <summary>Its own weighted least-squares trend; null if it has too few points for one.</summary>
    public required IReadOnlyList<double>? OwnCoefficients { get; init; }

    /// <summary>Its credibility-weighted trend.</summary>
    public required IReadOnlyList<double> Coefficients { get; init; }

    /// <summary>The matrix Z, on the basis. At the barycenter a group with its own trend has a diagonal one, from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required IReadOnlyList<IReadOnlyList<double>> Credibility { get; init; }

    /// <summary>Its credibility-weighted trend at each time of predictAt.</summary>
    public required IReadOnlyList<double> Predictions { get; init; }
}
