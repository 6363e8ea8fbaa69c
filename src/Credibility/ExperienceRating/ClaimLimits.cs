namespace Credibility.ExperienceRating;

/// <summary>Claims of one accident that are rated alike.</summary>
internal readonly record struct ClaimKind(decimal Amount, bool MedicalOnly, int Count);

/// <summary>How a plan limits, splits and reduces claims, in that order.</summary>
internal static class ClaimLimits
{
    /// <summary>A line of several claims is wholly primary.</summary>
    public static Dollars PartsOf(this RatingPlan plan, ModClaim claim) =>
        plan.Reduce(claim.Count > 1 ? new(claim.Amount, 0) : plan.Split(plan.Limit(claim.Amount)), claim.MedicalOnly);

    public static decimal Limit(this RatingPlan plan, decimal amount) => Math.Min(amount, plan.PerClaimLimit ?? amount);

    /// <summary>Whether either of an accident's two limits applies to claims of these amounts.</summary>
    public static bool LimitsAccident(this RatingPlan plan, decimal[] amounts) =>
        amounts.Sum() > plan.MultipleClaimLimit || amounts.Sum(amount => plan.Split(amount).Primary) > plan.PrimaryLimit();

    /// <summary>The unrounded parts of one claim of each kind. A claim left alone is no multiple-claim accident.</summary>
    public static Dollars[] PartsOfAccident(this RatingPlan plan, ClaimKind[] kinds)
    {
        var total = kinds.Sum(kind => kind.Count * kind.Amount);
        var limit = kinds.Sum(kind => kind.Count) > 1 && total > plan.MultipleClaimLimit ? plan.MultipleClaimLimit : null;
        var split = Array.ConvertAll(kinds, kind => plan.Split(limit is { } most ? kind.Amount * most / total : plan.Limit(kind.Amount)));
        var primaryTotal = Sum(kinds, split).Primary;
        return [.. kinds.Zip(split, (kind, parts) =>
        {
            var primary = primaryTotal > plan.PrimaryLimit() ? parts.Primary * plan.PrimaryLimit() / primaryTotal : parts.Primary;
            return plan.Reduce(new(primary, parts.Primary + parts.Excess - primary), kind.MedicalOnly);
        })];
    }

    public static Dollars Sum(ClaimKind[] kinds, IEnumerable<Dollars> parts) =>
        kinds.Zip(parts, (kind, each) => kind.Count * each).Aggregate(default(Dollars), (sum, next) => sum + next);

    private static decimal PrimaryLimit(this RatingPlan plan) => 2 * plan.SplitPoint;

    private static Dollars Split(this RatingPlan plan, decimal limited) =>
        new(Math.Min(limited, plan.SplitPoint), Math.Max(limited - plan.SplitPoint, 0));

    private static Dollars Reduce(this RatingPlan plan, Dollars parts, bool medicalOnly) =>
        medicalOnly ? new(parts.Primary * plan.MedicalOnlyShare, parts.Excess * plan.MedicalOnlyShare) : parts;
}
