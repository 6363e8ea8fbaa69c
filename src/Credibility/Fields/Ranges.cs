using static System.FormattableString;

namespace Credibility.Fields;

/// <summary>The range of a number, or of each number in a list.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal class BetweenAttribute(double lowest, double highest) : Attribute
{
    public double Lowest { get; } = lowest;

    public double Highest { get; } = highest;

    /// <summary>Whether the ends themselves are outside it.</summary>
    public bool IsOpen { get; protected init; }

    private string Requirement => (IsOpen, double.IsFinite(Highest)) switch
    {
        (true, true) => Invariant($"between {Lowest} and {Highest}"),
        (true, false) => Invariant($"above {Lowest}"),
        (false, true) => Invariant($"from {Lowest} to {Highest}"),
        (false, false) => Invariant($"{Lowest} or more"),
    };

    public bool Excludes(double value) => IsOpen ? value <= Lowest || value >= Highest : value < Lowest || value > Highest;

    public string Complaint(double value) => Highest <= 1 && value > 0 && !Excludes(value / 100)
        ? Invariant($"must be {Requirement}; for {value}% send {value / 100:G15}")
        : Invariant($"must be {Requirement}, not {value}");
}

internal class AtLeastAttribute(double lowest) : BetweenAttribute(lowest, double.PositiveInfinity);

internal sealed class NonNegativeAttribute() : AtLeastAttribute(0);

internal sealed class ShareAttribute() : BetweenAttribute(0, 1);

internal class AboveAttribute : AtLeastAttribute
{
    public AboveAttribute(double lowest) : base(lowest) => IsOpen = true;
}

internal sealed class PositiveAttribute() : AboveAttribute(0);

internal sealed class ProbabilityAttribute : BetweenAttribute
{
    public ProbabilityAttribute() : base(0, 1) => IsOpen = true;
}
