using Credibility.Observations;

namespace Credibility.Multidimensional;

/// <summary>Experience of several components by group and period, such as claim counts by class and injury type.</summary>
public sealed record VectorFitInput
{
    /// <summary>The components' names, at least one. In a file they name the columns.</summary>
    public required IReadOnlyList<string> Components { get; init; }

    /// <summary>The rows, in any order, at least one.</summary>
    public required IReadOnlyList<VectorObservation> Observations { get; init; }

    /// <summary>couretVenter takes the within covariance as diagonal; unbiased estimates both matrices in full.</summary>
    public CovarianceEstimator Estimator { get; init; }

    /// <summary>Periods to leave out of the fit and then predict.</summary>
    public IReadOnlyList<string>? HoldoutPeriods { get; init; }
}

/// <summary>One group's components in one period.</summary>
public readonly record struct VectorObservation
{
    /// <summary>The label of the group's pool, such as a hazard group; on every row or none. Each pool is fitted alone.</summary>
    public string? Pool { get; init; }

    /// <summary>The label of the group, such as a class.</summary>
    public required string Group { get; init; }

    /// <summary>The label of the period. Rows of one group and period are added up; without it each row stands alone.</summary>
    public string? Period { get; init; }

    /// <summary>The weight, such as the temporary total claims; 0 or more. A row of weight 0 is no observation.</summary>
    public required double Weight { get; init; }

    /// <summary>The count of each component, 0 or more. Send this or values, the same on every row.</summary>
    public IReadOnlyList<double>? Counts { get; init; }

    /// <summary>Each component per unit of weight; any numbers. Send this or counts, the same on every row.</summary>
    public IReadOnlyList<double>? Values { get; init; }
}

/// <summary>An estimator of the within and between covariance matrices.</summary>
public enum CovarianceEstimator
{
    /// <summary>Couret and Venter's: no covariance within a group, and the groups' sample covariance between them.</summary>
    CouretVenter,

    /// <summary>The matrix forms of Bühlmann and Straub's estimators.</summary>
    Unbiased,
}

internal sealed class VectorFitValidator : InputValidator<VectorFitInput>
{
    public static readonly VectorFitValidator Instance = new();

    private VectorFitValidator()
    {
        RuleFor(x => x.Components).AreNames();
        RuleFor(x => x.Observations).HasItems().EachWith(x => x.Observations[0], (first, observation, row) =>
        {
            row.Is(nameof(observation.Weight), observation.Weight, Allowed.NonNegative);
            row.Needs(nameof(observation.Pool), observation.Pool is null == first.Pool is null, "must be given on every row or on none");
            if (observation.Counts is null == observation.Values is null)
            {
                row.Fail(nameof(observation.Counts), "or values must be sent, but not both");
                return;
            }

            var field = observation.Counts is null ? nameof(observation.Values) : nameof(observation.Counts);
            var numbers = observation.Counts ?? observation.Values!;
            row.Needs(field, observation.Counts is null == first.Counts is null, "must be the same kind, counts or values, on every row");
            row.Needs(field, numbers.Count == row.Input.Components.Count, VectorEstimateValidator.OneEach);
            for (var i = 0; i < observation.Counts?.Count; i++)
            {
                if (numbers[i] < 0 || (numbers[i] > 0 && observation.Weight == 0))
                {
                    row.Fail($"{field}[{i}]", numbers[i] < 0 ? Allowed.NonNegative.Complaint(numbers[i]) : Measured.NeedsWeight);
                }
            }
        });
    }
}
