using Credibility.GreatestAccuracy;
using Credibility.Observations;

namespace Credibility.Hierarchical;

/// <summary>Experience in nested groups, such as classes within trades within sectors.</summary>
[Assumes(Assumed.SteadyMeans)]
public sealed record JewellInput : LevelledInput, IFitInput
{
    /// <summary>The names of the levels, top first, at least one. In a file they name the columns.</summary>
    [Cap(Cap.Depth)]
    public required IReadOnlyList<string> Groupings { get; init; }

    /// <summary>The rows, in any order, at least one. A row's groups are its path from the top.</summary>
    [Table]
    public required IReadOnlyList<GroupedObservation> Observations { get; init; }

    /// <summary>buhlmannGisler averages the parents' floored estimates, ohlsson pools them, and iterative is Bichsel-Straub.</summary>
    [Assumes("Each level's variance is Bühlmann and Gisler's estimate.")]
    public HierarchicalEstimator Estimator { get; init; }

    /// <summary>
    /// empirical estimates the within variance from the periods; poisson, for claim frequencies, takes the weighted mean.
    /// </summary>
    [Assumes(Assumed.WithinFromData)]
    public ProcessModel ProcessModel { get; init; }

    /// <summary>Periods to leave out of the fit and then predict.</summary>
    [Cap(Cap.Points)]
    [Assumes(Assumed.NoHoldout)]
    public IReadOnlyList<string>? HoldoutPeriods { get; init; }

    /// <summary>For a loss whose group has no weight in its period: refuse the request, or drop the loss with a warning.</summary>
    public LossesWithoutWeight LossesWithoutWeight { get; init; }
}

/// <summary>An estimator of each level's between variance.</summary>
public enum HierarchicalEstimator
{
    /// <summary>The mean of max(B/c, 0) over the parents.</summary>
    BuhlmannGisler,

    /// <summary>ΣB/Σc, floored at 0.</summary>
    Ohlsson,

    /// <summary>Bichsel and Straub's fixed point at every level.</summary>
    Iterative,
}

internal sealed class JewellValidator : LevelledValidator<JewellInput>
{
    public static readonly JewellValidator Instance = new();

    private JewellValidator()
    {
        RuleFor(x => x.Groupings).AreNames();
        RuleFor(x => x.Observations).AreObservations((rows, check) =>
        {
            check.HaveLabelsFor(rows, check.Input.Groupings);
            if (check.Input.ProcessModel == ProcessModel.Poisson)
            {
                check.AreNotNegative(rows, $"under `processModel=poisson`");
            }
        });
    }
}
