using static System.FormattableString;

namespace Credibility.Fields;

/// <summary>The figures that a field is likely to have. One outside them is taken as it stands, with a warning.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal abstract class LikelyAttribute : Attribute
{
    /// <summary>What was probably meant by an unlikely figure; null for a likely one.</summary>
    public abstract string? Meant(double figure);
}

/// <summary>A factor that lies near 1, so that a column of them can be told by its figures.</summary>
internal abstract class FactorAttribute : LikelyAttribute;

/// <summary>A trend or on-level factor.</summary>
internal sealed class LevelFactorAttribute : FactorAttribute
{
    public override string? Meant(double figure) => figure switch
    {
        < 0.5 => Invariant($"a rise of {100 * figure:G4}% is a factor of {1 + figure:G6}"),
        > 20 => Invariant($"{figure:G6}% is a factor of {figure / 100:G6}"),
        _ => null,
    };
}

/// <summary>A development or loss adjustment factor. A green year's can be very large.</summary>
internal sealed class LoadFactorAttribute : FactorAttribute
{
    public override string? Meant(double figure) => figure >= 0.7 ? null : Invariant(
        $"a load of {100 * figure:G4}% is a factor of {1 + figure:G6}, and {100 * figure:G4}% reported is one of {1 / figure:G4}");
}

/// <summary>A ratio or a change, which from some size on was probably written in percent.</summary>
internal sealed class FractionAttribute(double unlikelyFrom) : LikelyAttribute
{
    public override string? Meant(double figure) => Math.Abs(figure) < unlikelyFrom ? null
        : Invariant($"{figure:G6}% is {figure / 100:G6}")
            + (figure is >= 0.9 and < 1.5 and not 1 ? Invariant($", and a factor of {figure:G6} is a change of {figure - 1:G4}") : "");
}
