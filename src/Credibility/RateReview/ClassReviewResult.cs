namespace Credibility.RateReview;

/// <summary>The new factors of a rating variable, and the change in the base rate that goes with them.</summary>
public sealed record ClassReviewResult : Result
{
    /// <summary>The class that keeps its factor.</summary>
    public required string BaseGroup { get; init; }

    /// <summary>The change in the base rate, which is that of the base class.</summary>
    [Shown(Unit.Change)]
    public required double BaseRateChange { get; init; }

    /// <summary>Each class, as they first appear.</summary>
    public required IReadOnlyList<ReviewedClass> Groups { get; init; }

    /// <summary>The volume that earns full credibility.</summary>
    public required double FullCredibilityVolume { get; init; }

    /// <summary>What every selected factor is multiplied by, so that the book has its overall change after the caps.</summary>
    public required double Scale { get; init; }
}

/// <summary>One class. A figure that is normalised has been divided by its mean over the classes, by size.</summary>
public sealed record ReviewedClass
{
    /// <summary>Its label.</summary>
    public required string Group { get; init; }

    /// <summary>Its losses over its size, normalised.</summary>
    public required double Observed { get; init; }

    /// <summary>Its complement factor, or else its current factor, normalised.</summary>
    public required double Complement { get; init; }

    /// <summary>The weight of its own experience.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>Its estimate, on the scale on which the base keeps its current factor.</summary>
    public required double IndicatedFactor { get; init; }

    /// <summary>The factor to file: currentFactor × (1 + change) / (1 + baseRateChange).</summary>
    public required double ProposedFactor { get; init; }

    /// <summary>The change in its premium, from the new factor and the new base rate together.</summary>
    [Shown(Unit.Change)]
    public required double Change { get; init; }

    /// <summary>Its factor in the current rates.</summary>
    public required double CurrentFactor { get; init; }

    /// <summary>Its selection, or else its indicated factor.</summary>
    public required double SelectedFactor { get; init; }

    /// <summary>Its change before the caps: scale × selectedFactor / currentFactor − 1.</summary>
    [Shown(Unit.Change)]
    public required double UncappedChange { get; init; }

    /// <summary>1 if maxIncrease holds it, −1 if maxDecrease does, and otherwise 0.</summary>
    public required int Capped { get; init; }

    /// <summary>The blend of observed and complement.</summary>
    public required double Estimate { get; init; }

    /// <summary>Its exposure, or its premium over its current factor.</summary>
    public required double Size { get; init; }

    /// <summary>Its losses.</summary>
    public required double Loss { get; init; }

    /// <summary>Its volume.</summary>
    public required double Volume { get; init; }

    /// <summary>Its premium at current rates; present if the request has premiums.</summary>
    public double? Premium { get; init; }

    /// <summary>That premium after its change.</summary>
    public double? ProposedPremium { get; init; }

    /// <summary>Its factor from elsewhere; present if it has one.</summary>
    public double? ComplementFactor { get; init; }

    /// <summary>The selected factor that was sent for it; present if one was.</summary>
    public double? Selection { get; init; }
}
