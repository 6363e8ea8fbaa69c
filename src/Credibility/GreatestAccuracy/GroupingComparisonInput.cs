using Credibility.Observations;

namespace Credibility.GreatestAccuracy;

/// <summary>Experience that can be divided in several ways, such as by state or by limit.</summary>
public sealed record GroupingComparisonInput
{
    /// <summary>The names of the ways to divide it, at least one. In a file they name the columns.</summary>
    public required IReadOnlyList<string> Groupings { get; init; }

    /// <summary>The rows, in any order, at least one.</summary>
    public required IReadOnlyList<GroupedObservation> Observations { get; init; }

    /// <summary>unbiased is the Bühlmann-Straub fit; plugIn is Otterman's, from plain sample variances, and needs periods.</summary>
    public ComparisonEstimator Estimator { get; init; }
}

/// <summary>How each grouping's variances are estimated.</summary>
public enum ComparisonEstimator
{
    /// <summary>As in the Bühlmann-Straub fit.</summary>
    Unbiased,

    /// <summary>By sample variances, as in Otterman's state-or-limit example.</summary>
    PlugIn,
}

internal sealed class GroupingComparisonValidator : InputValidator<GroupingComparisonInput>
{
    public static readonly GroupingComparisonValidator Instance = new();

    private GroupingComparisonValidator()
    {
        RuleFor(x => x.Groupings).AreNames();
        RuleFor(x => x.Observations).HasItems().Each((observation, row) =>
        {
            row.IsGrouped(observation, row.Input.Groupings);
            row.Needs(
                nameof(observation.Period),
                observation.Period is not null || row.Input.Estimator != ComparisonEstimator.PlugIn,
                "is missing; the estimator plugIn counts periods");
        });
    }
}
