namespace Credibility;

/// <summary>What every method returns beside its figures.</summary>
public abstract record Result
{
    /// <summary>Whatever was floored, capped, repaired or merged, or did not converge.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];
}

/// <summary>Something to know before the figures are used.</summary>
/// <param name="Code">A stable code for programs, such as rows-merged.</param>
/// <param name="Message">What happened, for people.</param>
public sealed record Warning(string Code, string Message);
