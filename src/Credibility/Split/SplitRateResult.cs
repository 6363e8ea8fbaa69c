namespace Credibility.Split;

/// <summary>One risk under a fitted split plan.</summary>
public sealed record SplitRateResult : Result
{
    /// <summary>Its limited losses.</summary>
    public required SplitLoss Actual { get; init; }

    /// <summary>The well-behaved credibilities for its weight.</summary>
    public required SplitCredibility Credibility { get; init; }

    /// <summary>1 + (Zp·(Ap/w − Ep) + Ze·(Ae/w − Ee))/(Ep + Ee).</summary>
    public required double Modification { get; init; }

    /// <summary>The modification times the unlimited expected loss, per unit of weight.</summary>
    public required double Estimate { get; init; }

    /// <summary>The exposures' weight, at one level; present when they were sent.</summary>
    public double? Weight { get; init; }
}
