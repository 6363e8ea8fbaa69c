namespace Credibility.Multidimensional;

/// <summary>One group's estimates, each drawing on every component.</summary>
public sealed record VectorEstimateResult : Result
{
    /// <summary>The components' names, in the order of every list and matrix.</summary>
    public required IReadOnlyList<string> Components { get; init; }

    /// <summary>T(T + S/weight)⁻¹. Row i weights each component's deviation in the estimate of component i.</summary>
    [Shown(Unit.Percent)]
    public required IReadOnlyList<IReadOnlyList<double>> Credibility { get; init; }

    /// <summary>The estimate of each component, in its units.</summary>
    public required IReadOnlyList<double> Estimates { get; init; }

    /// <summary>Each estimate's expected squared error.</summary>
    public required IReadOnlyList<double> MeanSquareErrors { get; init; }
}
