using Credibility.Observations;

namespace Credibility.Multidimensional;

/// <summary>Experience of several components by group and period, such as claim counts by class and injury type.</summary>
[Assumes(Assumed.SteadyMeans)]
public sealed record VectorFitInput : IFitInput
{
    /// <summary>The components' names, at least one. In a file they name the columns.</summary>
    [Cap(Cap.Components)]
    public required IReadOnlyList<string> Components { get; init; }

    /// <summary>The rows, in any order, at least one.</summary>
    [Table]
    public required IReadOnlyList<VectorObservation> Observations { get; init; }

    /// <summary>couretVenter takes the within covariance as diagonal; unbiased estimates both matrices in full.</summary>
    [Assumes("Within a group, the components are taken as uncorrelated.")]
    public CovarianceEstimator Estimator { get; init; }

    /// <summary>Periods to leave out of the fit and then predict.</summary>
    [Cap(Cap.Points)]
    [Assumes(Assumed.NoHoldout)]
    public IReadOnlyList<string>? HoldoutPeriods { get; init; }

    /// <summary>For a loss whose group has no weight in its period: refuse the request, or drop the loss with a warning.</summary>
    public LossesWithoutWeight LossesWithoutWeight { get; init; }

    /// <summary>
    /// A severity curve for each component, in their order, and a last one for the type that the weight counts. With limits.
    /// </summary>
    [Cap(Cap.Components)]
    public IReadOnlyList<InjuryType>? InjuryTypes { get; init; }

    /// <summary>The claim sizes above which to give each group's share of loss, in money; each 0 or more. With injuryTypes.</summary>
    [Cap(Cap.Points), NonNegative]
    public IReadOnlyList<double>? Limits { get; init; }
}

/// <summary>One group's components in one period.</summary>
public readonly record struct VectorObservation
{
    /// <summary>The label of the group's pool, such as a hazard group; on every row or none. Each pool is fitted alone.</summary>
    [Label]
    [Suits("hazard, hazard group, hg")]
    [Assumes("No pools: all groups are blended with one mean.")]
    public string? Pool { get; init; }

    /// <summary>The label of the group, such as a class.</summary>
    [Label]
    [Suits(CommonHeadings.Group, Not = CommonHeadings.NotLabel)]
    public required string Group { get; init; }

    /// <summary>The label of the period. Rows of one group and period are added up; without it each row stands alone.</summary>
    [Period]
    [Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    [Assumes(Assumed.NoPeriods)]
    public string? Period { get; init; }

    /// <summary>The weight, such as the temporary total claims; 0 or more. A row of weight 0 is no observation.</summary>
    [Weight, NonNegative]
    [Suits("tt, ttd, tt claims, temporary total, temporary total claims")]
    public required double Weight { get; init; }

    /// <summary>The count of each component, 0 or more. Send this or values, the same on every row.</summary>
    [Measure(IsTotal = true), Cap(Cap.Components), NonNegative]
    public IReadOnlyList<double>? Counts { get; init; }

    /// <summary>Each component per unit of weight; any numbers. Send this or counts, the same on every row.</summary>
    [Measure]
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
        RuleFor(x => x.Limits).Needs(x => x.Limits is not null || x.InjuryTypes is null, $"is missing; send it with `injuryTypes`")
            .HasItems();
        RuleFor(x => x.InjuryTypes).Needs(x => x.InjuryTypes is not null || x.Limits is null, $"is missing; send it with `limits`")
            .Needs(
                x => x.InjuryTypes is null || x.InjuryTypes.Count == x.Components.Count + 1,
                $"must have one entry for each of the `components`, and a last one for the type that weight counts")
            .Needs(
                x => x.InjuryTypes?.Where((type, i) => x.Components.Contains(type.Name) && x.Components.ElementAtOrDefault(i) != type.Name)
                    .Any() != true,
                $"must be in the order of the `components`")
            .AreKeyedBy(nameof(InjuryType.Name), type => type.Name, InjuryTypeValidator.Instance);
        RuleFor(x => x.Observations).AreObservations((rows, check) =>
        {
            IEnumerable<int> UnlikeTheFirst(Field field) =>
                rows.Table.ColumnsOf(field).Count == 0 ? [] : rows.RowsWhere(field, isGiven: !rows.Table.Has(field, 0));

            var pool = rows.Table.Fields.Named(nameof(VectorObservation.Pool))!;
            check.Refuse(UnlikeTheFirst(pool), pool.Name, $"must be given on every row or on none");
            foreach (var measure in (Field[])[rows.Total, rows.Value])
            {
                var otherKind = rows.Table.Has(measure, 0) ? [] : UnlikeTheFirst(measure);
                check.Refuse(otherKind, measure.Name, $"must be the same kind, counts or values, on every row");
                check.Refuse(
                    rows.Table.RowsOfOtherLength(measure, check.Input.Components.Count), measure.Name, VectorEstimateValidator.OneEach);
            }
        });
    }
}
