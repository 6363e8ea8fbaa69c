namespace Credibility.Observations;

/// <summary>How well a fit predicted periods that it did not see.</summary>
public sealed record Holdout : HoldoutOutcome
{
    /// <summary>The component that was predicted; present in a multidimensional fit.</summary>
    public string? Component { get; init; }

    /// <summary>Each predictor against the groups' holdout means, weighted by holdout weight.</summary>
    public required HoldoutErrors MeanSquareError { get; init; }

    /// <summary>
    /// The groups, sorted by estimate, in five parts of about equal holdout weight; fewer with under five different estimates.
    /// </summary>
    public required IReadOnlyList<Quintile> Quintiles { get; init; }
}

/// <summary>Mean square errors, in the values' units squared. Lower is better.</summary>
public sealed record HoldoutErrors
{
    /// <summary>Of giving every group the complement.</summary>
    public required double Complement { get; init; }

    /// <summary>Of giving every group its own past mean, or the complement if it has none.</summary>
    public required double Observed { get; init; }

    /// <summary>Of the credibility estimates.</summary>
    public required double Credibility { get; init; }

    /// <summary>Of Bühlmann-Straub on this component alone; present in a multidimensional fit.</summary>
    [Shown(As = "one-dimensional")]
    public double? OneDimensional { get; init; }
}

/// <summary>One part of the quintiles test. A relativity is the part's mean over that of all parts, and null if that is 0.</summary>
public sealed record Quintile
{
    /// <summary>How many groups it holds.</summary>
    public required int Groups { get; init; }

    /// <summary>Their weight in the holdout periods.</summary>
    public required double Weight { get; init; }

    /// <summary>The relativity that the holdout periods showed.</summary>
    public required double? Actual { get; init; }

    /// <summary>The relativity that the groups' own past means predicted.</summary>
    public required double? Observed { get; init; }

    /// <summary>The relativity that the credibility estimates predicted.</summary>
    public required double? Credibility { get; init; }

    /// <summary>The relativity that Bühlmann-Straub predicted; present in a multidimensional fit.</summary>
    [Shown(As = "one-dimensional")]
    public double? OneDimensional { get; init; }
}
