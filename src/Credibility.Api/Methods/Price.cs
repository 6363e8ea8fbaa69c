namespace Credibility.Api.Methods;

/// <summary>A figure of a route's result that makes a premium.</summary>
/// <param name="Figure">Its JSON path.</param>
/// <param name="Volume">What it is to be multiplied by.</param>
public sealed record Price(string Figure, string Volume)
{
    /// <summary>A loss ratio or a pure premium.</summary>
    internal static Price Estimate { get; } = new("estimate", "exposure or premium in the units that the plan was fitted on");

    /// <summary>A factor near 1.</summary>
    internal static Price Modification { get; } = new("modification", "manual premium");

    /// <summary>An estimate that is already an amount of money.</summary>
    internal static Price Amount { get; } = new("estimate", "a loading, or 1, since it is already an amount");
}
