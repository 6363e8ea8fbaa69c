using Credibility.Observations;

namespace Credibility.Split;

/// <summary>A split plan estimated from a book, and each of its risks rated by it.</summary>
public sealed record SplitFitResult : Result
{
    /// <summary>The candidate that predicted best, in money.</summary>
    public required double SplitPoint { get; init; }

    /// <summary>The loss limit, if one was sent.</summary>
    public double? LossLimit { get; init; }

    /// <summary>The book's losses per unit of weight.</summary>
    public required ExpectedLoss Expected { get; init; }

    /// <summary>The parts' process variances and covariance, for one unit of weight.</summary>
    public required Moments Process { get; init; }

    /// <summary>The variances and covariance of the risks' true means, after any repair.</summary>
    public required Moments Parameter { get; init; }

    /// <summary>The weighted mean modification. Divide by it to keep total premium.</summary>
    [Shown(As = "off-balance")]
    public required double OffBalance { get; init; }

    /// <summary>The split points that were tried.</summary>
    public required IReadOnlyList<SplitCandidate> Candidates { get; init; }

    /// <summary>The plan's credibilities at round weights, from the smallest risk's to the largest's.</summary>
    public required IReadOnlyList<SizeCredibility> CredibilityBySize { get; init; }

    /// <summary>The risks, in order of first appearance.</summary>
    public required IReadOnlyList<SplitRisk> Groups { get; init; }

    /// <summary>How well the plan predicted the holdout periods; present when there are some.</summary>
    public DevianceHoldout? Holdout { get; init; }

    /// <summary>Whether the estimated parameter moments were no covariance matrix, and were repaired. That is usual.</summary>
    public bool ParameterRepaired { get; init; }

    /// <summary>The weights of the smallest and the largest risk, which a rating call checks its own against.</summary>
    public WeightRange? FittedWeights { get; init; }

    /// <summary>How each fitted period ran against the estimates; present when the rows have periods.</summary>
    public IReadOnlyList<PeriodOutcome>? ByPeriod { get; init; }

    /// <summary>The split point of the plan that the holdout tested; present after a refit, which may have chosen another.</summary>
    public double? TestedSplitPoint { get; init; }
}

/// <summary>How well one split point predicts.</summary>
public sealed record SplitCandidate
{
    /// <summary>The split point, in money.</summary>
    public required double SplitPoint { get; init; }

    /// <summary>
    /// The deviance of predicting each cell from its risk's other cells, over that of no modification. Under 1 is a gain.
    /// </summary>
    public required double RelativeDeviance { get; init; }
}

/// <summary>The credibilities of a risk of one size.</summary>
public sealed record SizeCredibility
{
    /// <summary>Its weight over the whole experience period.</summary>
    public required double Weight { get; init; }

    /// <summary>Zp, from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required double Primary { get; init; }

    /// <summary>Ze, from 0 to Zp.</summary>
    [Shown(Unit.Percent)]
    public required double Excess { get; init; }
}

/// <summary>One risk under the plan.</summary>
public sealed record SplitRisk
{
    /// <summary>Its label.</summary>
    public required string Group { get; init; }

    /// <summary>Its total weight.</summary>
    public required double Weight { get; init; }

    /// <summary>Its limited losses.</summary>
    public required SplitLoss Actual { get; init; }

    /// <summary>The well-behaved credibilities for its weight.</summary>
    public required SplitCredibility Credibility { get; init; }

    /// <summary>1 + (Zp·(Ap/w − Ep) + Ze·(Ae/w − Ee))/(Ep + Ee).</summary>
    public required double Modification { get; init; }

    /// <summary>The modification times the unlimited expected loss, per unit of weight.</summary>
    public required double Estimate { get; init; }
}

/// <summary>Losses on either side of the split point, in money.</summary>
public sealed record SplitLoss
{
    /// <summary>Below it.</summary>
    public required double Primary { get; init; }

    /// <summary>Above it, and below any loss limit.</summary>
    public required double Excess { get; init; }
}
