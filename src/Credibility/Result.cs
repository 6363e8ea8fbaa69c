namespace Credibility;

/// <summary>What every method returns beside its figures.</summary>
public abstract record Result
{
    /// <summary>Whatever was floored, capped, repaired or merged, or did not converge.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];
}

