using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace Credibility.ExperienceRating;

/// <summary>An employer's experience modification, with its states' subtotals and its policies.</summary>
public sealed record EmployerResult : ModResult
{
    /// <summary>A result whose fields are all to be given.</summary>
    public EmployerResult()
    {
    }

    [SetsRequiredMembers]
    internal EmployerResult(ModResult mod, IReadOnlyList<StateSubtotal> states, ExperienceWindow window)
        : base(mod) => (States, ExcludedPolicies, Policies) = (states, window.Excluded, window.Policies);

    /// <summary>The states that have payroll or claims, in the order of states.</summary>
    [JsonPropertyOrder(1)]
    public required IReadOnlyList<StateSubtotal> States { get; init; }

    /// <summary>The labels of the policies outside the experience period.</summary>
    [JsonPropertyOrder(1)]
    public required IReadOnlyList<string> ExcludedPolicies { get; init; }

    /// <summary>Every policy's place against the experience period; empty without a ratingDate.</summary>
    [JsonPropertyOrder(1)]
    public required IReadOnlyList<PolicyPeriod> Policies { get; init; }
}

/// <summary>One state's part of the worksheet.</summary>
public sealed record StateSubtotal
{
    /// <summary>Its label.</summary>
    public required string State { get; init; }

    /// <summary>Its expected losses.</summary>
    public required RatableLoss Expected { get; init; }

    /// <summary>Their sum.</summary>
    public required decimal ExpectedLosses { get; init; }

    /// <summary>Its ratable actual losses.</summary>
    public required RatableLoss Actual { get; init; }

    /// <summary>Its W at the employer's total expected loss.</summary>
    public required decimal Weighting { get; init; }

    /// <summary>Its B at the employer's total expected loss.</summary>
    public required decimal Ballast { get; init; }
}

/// <summary>One policy, and whether it counts.</summary>
public sealed record PolicyPeriod
{
    /// <summary>Its label.</summary>
    public required string Policy { get; init; }

    /// <summary>Its effective date.</summary>
    public required DateOnly Effective { get; init; }

    /// <summary>included, tooOld (over 57 months before the rating date) or tooRecent (under 21).</summary>
    public required PolicyStatus Status { get; init; }
}

/// <summary>A policy's place against the experience period.</summary>
public enum PolicyStatus
{
    /// <summary>Effective 21 to 57 months before the rating date.</summary>
    Included,

    /// <summary>Effective over 57 months before.</summary>
    TooOld,

    /// <summary>Effective under 21 months before.</summary>
    TooRecent,
}
