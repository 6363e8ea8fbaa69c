using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Impact;

namespace Credibility.Api.Rerating;

/// <summary>Every risk's premium under a rate book, and the impact of the change to it.</summary>
public sealed record RerateResult : Result
{
    /// <summary>The route that rated each risk.</summary>
    public required string Route { get; init; }

    /// <summary>The field of its result that each risk was priced by.</summary>
    public required string Figure { get; init; }

    /// <summary>The route's fields that were given once for all risks, as JSON; present when there are any.</summary>
    public string? GivenToAll { get; init; }

    /// <summary>How many risks were rated.</summary>
    [Shown(As = "risks rated")]
    public required int Rated { get; init; }

    /// <summary>Their premium, before any scale or cap.</summary>
    public required double Premium { get; init; }

    /// <summary>The edition that gave the current premiums; present with currentAsOf.</summary>
    public EditionStamp? CurrentBook { get; init; }

    /// <summary>The result of impact/compare, for the risks that have both premiums; present if any has.</summary>
    public ImpactResult? Impact { get; init; }

    /// <summary>Each risk, in the order given.</summary>
    public required IReadOnlyList<RatedRisk> Risks { get; init; }

    internal bool HasVolumes => Risks.Any(risk => risk.Premium != risk.Figure);
}

/// <summary>One risk's premium, or why it has none.</summary>
public readonly record struct RatedRisk
{
    /// <summary>Its label, or else its number among the risks, as No. 1.</summary>
    public required string Risk { get; init; }

    /// <summary>Its segment; present when it has one.</summary>
    public string? Segment { get; init; }

    /// <summary>The figure from its rating call.</summary>
    public double? Figure { get; init; }

    /// <summary>The figure times its volume.</summary>
    public double? Premium { get; init; }

    /// <summary>Its current premium; present when it has one.</summary>
    public double? Current { get; init; }

    /// <summary>Its premium after the scale and the caps; present when it is in the impact.</summary>
    public double? Charged { get; init; }

    /// <summary>That over its current premium, less 1.</summary>
    [Shown(Unit.Change)]
    public double? Change { get; init; }

    /// <summary>Those of its rating call; present when it was rated.</summary>
    [Shown(By = nameof(Warning.Code))]
    public IReadOnlyList<Warning>? Warnings { get; init; }

    /// <summary>Why its rating call was refused; present in place of its figures.</summary>
    [Shown(By = nameof(Problem.Detail))]
    public Problem? Problem { get; init; }
}
