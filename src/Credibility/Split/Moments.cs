namespace Credibility.Split;

/// <summary>The variances of the primary and the excess loss, and their covariance, in money squared.</summary>
public sealed record Moments
{
    /// <summary>The variance of the primary part, 0 or more.</summary>
    [NonNegative]
    public required double Primary { get; init; }

    /// <summary>The variance of the excess part, 0 or more.</summary>
    [NonNegative]
    public required double Excess { get; init; }

    /// <summary>The covariance of the two parts; at most the product of their standard deviations in size.</summary>
    public required double Covariance { get; init; }

    internal static Moments Zero { get; } = Of(0, 0, 0);

    /// <summary>The variance of the two parts together.</summary>
    internal double Combined => Math.Max(Primary + Excess + 2 * Covariance, 0);

    internal static Moments Of(double primary, double excess, double covariance) =>
        new() { Primary = primary, Excess = excess, Covariance = covariance };

    internal static Moments Of(Matrix matrix) => Of(matrix[0, 0], matrix[1, 1], matrix[0, 1]);

    /// <summary>The squares and the product of two means.</summary>
    internal static Moments Products(double primary, double excess) => Of(primary * primary, excess * excess, primary * excess);

    internal Moments Plus(Moments other, double factor = 1) =>
        Of(Primary + factor * other.Primary, Excess + factor * other.Excess, Covariance + factor * other.Covariance);

    /// <summary>The variance of a weighted sum of the two parts.</summary>
    internal double Weighted(double primary, double excess) =>
        primary * primary * Primary + excess * excess * Excess + 2 * primary * excess * Covariance;

    internal Matrix ToMatrix() => Matrix.Of([[Primary, Covariance], [Covariance, Excess]]);
}

/// <summary>A credibility for each part of the loss.</summary>
public sealed record SplitCredibility
{
    /// <summary>Zp, as a decimal. Any number is taken, with a warning outside 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required double Primary { get; init; }

    /// <summary>Ze, as a decimal. Any number is taken, with a warning outside 0 to Zp.</summary>
    [Shown(Unit.Percent)]
    public required double Excess { get; init; }
}

/// <summary>Expected losses, in money.</summary>
public sealed record ExpectedLoss
{
    /// <summary>Below the split point, 0 or more.</summary>
    [NonNegative]
    public required double Primary { get; init; }

    /// <summary>Above the split point and below any loss limit, 0 or more.</summary>
    [NonNegative]
    public required double Excess { get; init; }

    /// <summary>With no loss limit; at least the other two together, unless negative claims are netted in it.</summary>
    public double? Unlimited { get; init; }

    internal bool IsConsistent => !(Unlimited < (Primary + Excess) * (1 - 1e-6));
}

internal sealed class MomentsValidator : InputValidator<Moments>
{
    public static readonly MomentsValidator Instance = new();

    private MomentsValidator()
    {
        RuleFor(x => x.Covariance).Needs(
            x => x.Primary < 0 || x.Excess < 0 || Covariance.IsSemidefinite(x.ToMatrix()),
            $"is impossible: its square must be at most the primary variance times the excess variance");
    }
}

internal sealed class ExpectedLossValidator : InputValidator<ExpectedLoss>
{
    public static readonly MarkedText Complaint = $"must be at least `primary` plus `excess`";

    public static readonly ExpectedLossValidator Instance = new();

    private ExpectedLossValidator() =>
        RuleFor(x => x.Unlimited).Needs(x => x.IsConsistent, Complaint);
}
