namespace Credibility.Multidimensional;

/// <summary>One group's means of several correlated components, and the structure of its pool.</summary>
[Assumes("The group belongs to the pool whose means and covariances are given.")]
public sealed record VectorEstimateInput
{
    /// <summary>The components' names, such as injury types; at least one.</summary>
    [Cap(Cap.Components)]
    public required IReadOnlyList<string> Components { get; init; }

    /// <summary>The group's own mean of each component, per unit of weight.</summary>
    public required IReadOnlyList<double> Observed { get; init; }

    /// <summary>The pool's mean of each component.</summary>
    public required IReadOnlyList<double> Complement { get; init; }

    /// <summary>The group's weight, such as its temporary total claims; 0 or more.</summary>
    [NonNegative]
    public required double Weight { get; init; }

    /// <summary>S: the process covariance of one unit of weight. Symmetric and positive semidefinite.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> WithinCovariance { get; init; }

    /// <summary>T: the covariance of the groups' true means. Symmetric and positive semidefinite.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> BetweenCovariance { get; init; }
}

internal sealed class VectorEstimateValidator : InputValidator<VectorEstimateInput>
{
    public static readonly MarkedText OneEach = $"must have one number for each of the `components`";

    public static readonly VectorEstimateValidator Instance = new();

    private VectorEstimateValidator()
    {
        RuleFor(x => x.Components).AreNames();
        RuleFor(x => x.Observed).Needs(x => x.Observed.Count == x.Components.Count, OneEach);
        RuleFor(x => x.Complement).Needs(x => x.Complement.Count == x.Components.Count, OneEach);
        RuleFor(x => x.WithinCovariance).IsCovariance(x => x.Components.Count);
        RuleFor(x => x.BetweenCovariance).IsCovariance(x => x.Components.Count);
    }
}
