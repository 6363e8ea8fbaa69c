using Credibility.Observations;

namespace Credibility.GreatestAccuracy;

/// <summary>Experience that can be divided in several ways, such as by state or by limit.</summary>
[Assumes(Assumed.SteadyMeans)]
public sealed record GroupingComparisonInput : LevelledInput, IFitInput
{
    /// <summary>The names of the ways to divide it, at least one. In a file they name the columns.</summary>
    [Cap(Cap.Depth)]
    public required IReadOnlyList<string> Groupings { get; init; }

    /// <summary>The rows, in any order, at least one.</summary>
    [Table]
    public required IReadOnlyList<GroupedObservation> Observations { get; init; }

    /// <summary>unbiased is the Bühlmann-Straub fit; plugIn is Otterman's, from plain sample variances, and needs periods.</summary>
    [Assumes("Each grouping is fitted alone, by Bühlmann-Straub.")]
    public ComparisonEstimator Estimator { get; init; }

    /// <summary>For a loss whose group has no weight in its period: refuse the request, or drop the loss with a warning.</summary>
    public LossesWithoutWeight LossesWithoutWeight { get; init; }
}

/// <summary>How each grouping's variances are estimated.</summary>
public enum ComparisonEstimator
{
    /// <summary>As in the Bühlmann-Straub fit.</summary>
    Unbiased,

    /// <summary>By sample variances, as in Otterman's state-or-limit example.</summary>
    PlugIn,
}

internal sealed class GroupingComparisonValidator : LevelledValidator<GroupingComparisonInput>
{
    public static readonly GroupingComparisonValidator Instance = new();

    private GroupingComparisonValidator()
    {
        RuleFor(x => x.Groupings).AreNames();
        RuleFor(x => x.Observations).AreObservations((rows, check) =>
        {
            check.HaveLabelsFor(rows, check.Input.Groupings);
            if (check.Input.Estimator == ComparisonEstimator.PlugIn)
            {
                var period = rows.Table.Fields.Named(nameof(GroupedObservation.Period))!;
                check.Refuse(rows.RowsWhere(period, isGiven: false), period.Name, $"is missing; `estimator=plugIn` counts periods");
            }
        });
    }
}
