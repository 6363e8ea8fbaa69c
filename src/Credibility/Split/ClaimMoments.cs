using Credibility.Severity;

namespace Credibility.Split;

/// <summary>One claim's primary and excess moments, over its uncertain scale factor β.</summary>
internal sealed record ClaimMoments
{
    /// <summary>The variance of β.</summary>
    public required double Mixing { get; init; }

    /// <summary>The mean claim.</summary>
    public required double Unlimited { get; init; }

    /// <summary>The mean primary part.</summary>
    public required double Primary { get; init; }

    /// <summary>The mean excess part.</summary>
    public required double Excess { get; init; }

    /// <summary>The expected moments given β.</summary>
    public required Moments Process { get; init; }

    /// <summary>The moments of the means given β.</summary>
    public Moments Parameter { get; init; } = Moments.Zero;

    /// <summary>The covariance of the primary mean with β.</summary>
    public double PrimaryWithScale { get; init; }

    /// <summary>The covariance of the excess mean with β.</summary>
    public double ExcessWithScale { get; init; }

    public static ClaimMoments Of(ClaimType type, Curve curve, double splitPoint, double lossLimit, CancellationToken cancellation) =>
        (type is { Severity.Family: SeverityFamily.Exponential, Mixing: > 0 }
            ? ExponentialClaim.TryMoments(curve.Mean, type.Mixing, splitPoint, lossLimit)
            : null)
        ?? new MixedClaim(curve, splitPoint, lossLimit, cancellation).Moments(type.Mixing);
}
