namespace Credibility.Development;

/// <summary>The factors of a triangle or a book, and its losses at ultimate.</summary>
public sealed record DevelopmentResult : Result
{
    /// <summary>The book's factors at each age.</summary>
    public required IReadOnlyList<AgeFactor> Ages { get; init; }

    /// <summary>Each period by those factors, oldest first. With groups, each group is taken at its own latest age.</summary>
    public required IReadOnlyList<DevelopedPeriod> Periods { get; init; }

    /// <summary>The losses at their latest ages.</summary>
    public required double Reported { get; init; }

    /// <summary>The losses at ultimate, by the chain ladder.</summary>
    public required double Ultimate { get; init; }

    /// <summary>The ultimate less the reported.</summary>
    public required double Unreported { get; init; }

    /// <summary>Mack's error of that; present for one triangle by its own factors, if every variance exists.</summary>
    public double? StandardError { get; init; }

    /// <summary>The ultimate by Bornhuetter-Ferguson; present with premium.</summary>
    [Shown(As = "Bornhuetter-Ferguson")]
    public double? BornhuetterFerguson { get; init; }

    /// <summary>The ultimate by Benktander; present with premium.</summary>
    public double? Benktander { get; init; }

    /// <summary>The loss ratio that those two expect: the one given, or else Cape Cod's.</summary>
    [Shown(Unit.Percent)]
    public double? ExpectedLossRatio { get; init; }

    /// <summary>Each group by its own credibility factors; present with groups.</summary>
    public IReadOnlyList<GroupDevelopment>? Groups { get; init; }

    /// <summary>How well three kinds of factor predicted the latest cells; present with groups.</summary>
    public Backtest? Backtest { get; init; }

    /// <summary>The cells as they were understood, and which of their ratios were averaged.</summary>
    internal Triangle Triangle { get; init; } = null!;

    internal Ratios Ratios { get; init; } = null!;
}

/// <summary>The development from one age.</summary>
public sealed record AgeFactor
{
    /// <summary>The age that it starts from.</summary>
    public required double Age { get; init; }

    /// <summary>The losses at the next age over those at this one; present if both add up to more than 0.</summary>
    public double? Observed { get; init; }

    /// <summary>The weight of that; present where it is blended with the book or a benchmark.</summary>
    [Shown(Unit.Percent)]
    public double? Credibility { get; init; }

    /// <summary>The factor that was used to the next age. At the last age it is the tail.</summary>
    public required double Factor { get; init; }

    /// <summary>The product of the factors from this age on.</summary>
    public required double ToUltimate { get; init; }

    /// <summary>Mack's σ²; present for one triangle, where it exists.</summary>
    [Shown(Unit.Squared)]
    public double? Variance { get; init; }

    /// <summary>The variance of the groups' true factors; present for a book of groups.</summary>
    public double? BetweenVariance { get; init; }

    /// <summary>The benchmark's factor; present with one.</summary>
    public double? Complement { get; init; }
}

/// <summary>One period at ultimate.</summary>
public sealed record DevelopedPeriod
{
    /// <summary>Its label.</summary>
    public required string Period { get; init; }

    /// <summary>Its latest age.</summary>
    public required double Age { get; init; }

    /// <summary>Its losses at that age.</summary>
    public required double Reported { get; init; }

    /// <summary>The factor from there to ultimate.</summary>
    public required double DevelopmentFactor { get; init; }

    /// <summary>The product of those two.</summary>
    public required double Ultimate { get; init; }

    /// <summary>Mack's error of that; present when the total's is.</summary>
    public double? StandardError { get; init; }

    /// <summary>reported + (1 − 1/developmentFactor) × premium × expectedLossRatio; present with premium.</summary>
    [Shown(As = "Bornhuetter-Ferguson")]
    public double? BornhuetterFerguson { get; init; }

    /// <summary>reported + (1 − 1/developmentFactor) × bornhuetterFerguson; present with premium.</summary>
    public double? Benktander { get; init; }

    /// <summary>Its premium; present when the triangle has it.</summary>
    public double? Premium { get; init; }
}

/// <summary>One group, by factors that blend its own with the book's.</summary>
public sealed record GroupDevelopment
{
    /// <summary>Its label.</summary>
    public required string Group { get; init; }

    /// <summary>Its factors at each of the book's ages.</summary>
    public required IReadOnlyList<AgeFactor> Ages { get; init; }

    /// <summary>Its periods, oldest first.</summary>
    public required IReadOnlyList<DevelopedPeriod> Periods { get; init; }

    /// <summary>Its losses at their latest ages.</summary>
    public required double Reported { get; init; }

    /// <summary>Its losses at ultimate, by the chain ladder.</summary>
    public required double Ultimate { get; init; }

    /// <summary>The ultimate less the reported.</summary>
    public required double Unreported { get; init; }

    /// <summary>Its ultimate by Bornhuetter-Ferguson; present with premium.</summary>
    [Shown(As = "Bornhuetter-Ferguson")]
    public double? BornhuetterFerguson { get; init; }

    /// <summary>Its ultimate by Benktander; present with premium.</summary>
    public double? Benktander { get; init; }

    /// <summary>The book's expected loss ratio; present with premium.</summary>
    [Shown(Unit.Percent)]
    public double? ExpectedLossRatio { get; init; }
}

/// <summary>The absolute errors of predicting each period's latest cell, from a fit that had neither those cells nor selections.</summary>
public sealed record Backtest
{
    /// <summary>How many cells were predicted.</summary>
    public required int Cells { get; init; }

    /// <summary>Their total error by each group's own factors, or the book's where it has none.</summary>
    public required double Own { get; init; }

    /// <summary>By the book's factors.</summary>
    public required double Complement { get; init; }

    /// <summary>By the blend of the two.</summary>
    public required double Credibility { get; init; }
}
