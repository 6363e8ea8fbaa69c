namespace Credibility.ExcessLayers;

/// <summary>Unbiased estimates of one quantity, with their variances or their covariance matrix.</summary>
[Assumes("Every estimate is unbiased.")]
public sealed record MinimumVarianceInput
{
    /// <summary>The estimates, at least one.</summary>
    [Cap(Cap.Estimates)]
    public required IReadOnlyList<UnbiasedEstimate> Estimates { get; init; }

    /// <summary>
    /// Their covariance matrix, in their order and their units squared, in place of their variances. Symmetric and positive
    /// definite.
    /// </summary>
    [Assumes("No covariance: the estimates are taken as independent.")]
    public IReadOnlyList<IReadOnlyList<double>>? Covariance { get; init; }

    /// <summary>Whether to hold every weight to 0 or more.</summary>
    [Shown(As = "non-negative")]
    [Assumes("A weight may be below 0.")]
    public bool NonNegative { get; init; }
}

/// <summary>One estimate.</summary>
public sealed record UnbiasedEstimate
{
    /// <summary>Its label, listed once.</summary>
    public string? Name { get; init; }

    /// <summary>Its value; any number.</summary>
    public required double Value { get; init; }

    /// <summary>Its variance, above 0, if the estimates are independent. Send this or the covariance matrix.</summary>
    [NonNegative]
    public double? Variance { get; init; }
}

internal sealed class MinimumVarianceValidator : InputValidator<MinimumVarianceInput>
{
    public static readonly MinimumVarianceValidator Instance = new();

    private MinimumVarianceValidator()
    {
        RuleFor(x => x.Estimates).HasItems().Each((estimate, row) =>
        {
            row.IsUnique(nameof(estimate.Name), estimate.Name);
            row.Needs(
                nameof(estimate.Variance), estimate.Variance is not null || row.Input.Covariance is not null,
                $"is missing; send it or `covariance`");
        });
        RuleFor(x => x.Covariance)
            .Needs(
                x => x.Covariance is null || x.Estimates.All(estimate => estimate.Variance is null),
                $"cannot be sent with the variances of the `estimates`; send one or the other")
            .IsCovariance(x => x.Estimates.Count);
    }
}
