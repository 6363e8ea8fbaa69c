namespace Credibility.Impact;

/// <summary>One risk's premiums and losses, or the sum of several risks'.</summary>
internal readonly record struct Totals(
    int Count, double Current, double Proposed, double Charged, double Actual, int CappedIncreases, int CappedDecreases)
{
    public double Change => Charged / Current - 1;

    public CappedRisks Capped => new() { Increases = CappedIncreases, Decreases = CappedDecreases };

    /// <summary>Null without actual losses, which are then NaN.</summary>
    public LossRatios? LossRatio => double.IsNaN(Actual)
        ? null
        : new() { Current = Actual / Current, Proposed = Blend.Ratio(Actual, Proposed), Charged = Blend.Ratio(Actual, Charged) };

    public static Totals operator +(Totals left, Totals right) => new(
        left.Count + right.Count,
        left.Current + right.Current,
        left.Proposed + right.Proposed,
        left.Charged + right.Charged,
        left.Actual + right.Actual,
        left.CappedIncreases + right.CappedIncreases,
        left.CappedDecreases + right.CappedDecreases);
}
