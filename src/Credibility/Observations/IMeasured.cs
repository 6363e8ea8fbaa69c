namespace Credibility.Observations;

/// <summary>A row with a weight, and either a value or a loss.</summary>
internal interface IMeasured
{
    double? Value { get; }

    double? Loss { get; }

    double Weight { get; }
}

internal static class Measured
{
    public const string NeedsWeight = "must be 0 in a row of weight 0; give the row its weight";

    public static double PerWeight<TRow>(this TRow row)
        where TRow : struct, IMeasured => row.Value ?? row.Loss.GetValueOrDefault() / row.Weight;

    public static void IsMeasured<T, TRow>(this RowCheck<T> check, TRow row)
        where TRow : struct, IMeasured
    {
        check.Is(nameof(row.Weight), row.Weight, Allowed.NonNegative);
        check.Needs(nameof(row.Value), row.Value.HasValue || row.Loss.HasValue, "is missing; send it or loss");
        check.Needs(nameof(row.Value), row.Value is null || row.Loss is null, "cannot be sent with loss; send one or the other");
        check.Needs(nameof(row.Loss), row.Weight != 0 || row.Loss is null or 0, NeedsWeight);
    }

    public static void IsGrouped<T>(this RowCheck<T> check, GroupedObservation row, IReadOnlyList<string> groupings)
    {
        check.IsMeasured(row);
        check.Needs(nameof(row.Groups), row.Groups.Count == groupings.Count, "must have one label for each of the groupings");
    }
}
