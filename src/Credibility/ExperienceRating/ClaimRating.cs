using Credibility.Observations;

namespace Credibility.ExperienceRating;

/// <summary>Limits, splits and reduces claims, in that order.</summary>
internal sealed class ClaimRating(IReadOnlyList<ModClaim> claims)
{
    // Each different claim of a limited accident needs the whole accident rated again without it.
    private const int MostKindsInAnAccident = 1000;

    private RatingPlan _plan = null!;
    private Warning? _similar;
    private int _limited;
    private int _orderMatters;
    private int _tooLarge;

    public IReadOnlyList<ModClaim> Claims => claims;

    /// <summary>Each claim's ratable parts.</summary>
    public Dollars[] Parts { get; } = new Dollars[claims.Count];

    /// <summary>What the actual losses would fall by without each claim. In an accident, that is not the claim's own parts.</summary>
    public Dollars?[] Contributions { get; } = new Dollars?[claims.Count];

    /// <summary>Rates some of the claims, which share a plan and among which an accident's label means one accident.</summary>
    public void Rate(RatingPlan plan, IEnumerable<int> members, CancellationToken cancellation)
    {
        _plan = plan;
        foreach (var i in members)
        {
            var claim = claims[i];
            var parts = claim.Count > 1 ? new(claim.Amount, 0) : Split(Limit(claim.Amount));
            Contributions[i] = Parts[i] = Reduce(parts, claim.MedicalOnly).Rounded();
            _limited += claim.Count == 1 && claim.Amount > plan.PerClaimLimit ? 1 : 0;
        }

        var accidents = members.Where(i => claims[i].Accident is not null).GroupBy(i => claims[i].Accident!).ToList();
        _similar ??= accidents.Count > 1 ? LookAlikes.Among([[.. accidents.Select(accident => accident.Key)]]) : null;
        foreach (var accident in accidents.Where(accident => accident.Count() > 1))
        {
            RateAccident([.. accident], cancellation);
        }
    }

    public IEnumerable<Warning> Warnings()
    {
        if (_similar is { } similar)
        {
            yield return similar;
        }

        if (_limited > 0)
        {
            yield return new("claims-limited", $"{_limited} claim(s) were cut by the per-claim limit or an accident's limits.");
        }

        if (_orderMatters > 0)
        {
            yield return new("accident-limit-order", $"In {_orderMatters} accident(s), limiting each claim before the accident's total "
                + "would change the actual losses. The total was limited first; confirm that reading with the bureau.");
        }

        if (_tooLarge > 0)
        {
            yield return new("impact-not-calculated", $"{_tooLarge} limited accident(s) have over {MostKindsInAnAccident} different "
                + "amounts, so their claims have no impact. The mod itself is complete.");
        }
    }

    private static Dollars Sum(Kind[] kinds, IEnumerable<Dollars> parts) =>
        kinds.Zip(parts, (kind, each) => kind.Count * each).Aggregate(default(Dollars), (sum, next) => sum + next);

    private decimal Limit(decimal amount) => Math.Min(amount, _plan.PerClaimLimit ?? amount);

    private Dollars Split(decimal limited) => new(Math.Min(limited, _plan.SplitPoint), Math.Max(limited - _plan.SplitPoint, 0));

    private Dollars Reduce(Dollars parts, bool medicalOnly) =>
        medicalOnly ? new(parts.Primary * _plan.MedicalOnlyShare, parts.Excess * _plan.MedicalOnlyShare) : parts;

    private void RateAccident(int[] members, CancellationToken cancellation)
    {
        if (!(members.Sum(i => claims[i].Amount) > _plan.MultipleClaimLimit)
            && members.Sum(i => Split(claims[i].Amount).Primary) <= 2 * _plan.SplitPoint)
        {
            return;
        }

        var alike = members.GroupBy(i => (claims[i].Amount, claims[i].MedicalOnly)).ToArray();
        var kinds = Array.ConvertAll(alike, same => new Kind(same.Key.Amount, same.Key.MedicalOnly, same.Count()));
        var parts = Accident(kinds);
        var total = Rounded(kinds);
        for (var k = 0; k < kinds.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            Dollars? contribution = kinds.Length > MostKindsInAnAccident
                ? null
                : total - Rounded([.. kinds.Select((kind, other) => other == k ? kind with { Count = kind.Count - 1 } : kind)]);
            foreach (var i in alike[k])
            {
                Parts[i] = parts[k].Rounded();
                Contributions[i] = contribution;
            }
        }

        var eachFirst = Array.ConvertAll(kinds, kind => kind with { Amount = Limit(kind.Amount) });
        _orderMatters += (Sum(kinds, parts) - Sum(eachFirst, Accident(eachFirst))).Rounded() == default ? 0 : 1;
        _limited += members.Count(i => !(claims[i].Amount > _plan.PerClaimLimit));
        _tooLarge += kinds.Length > MostKindsInAnAccident ? 1 : 0;
    }

    private Dollars Rounded(Kind[] kinds) => Sum(kinds, Accident(kinds).Select(parts => parts.Rounded()));

    // The unrounded parts of one claim of each kind. A claim left alone is no multiple-claim accident.
    private Dollars[] Accident(Kind[] kinds)
    {
        var total = kinds.Sum(kind => kind.Count * kind.Amount);
        var limit = kinds.Sum(kind => kind.Count) > 1 && total > _plan.MultipleClaimLimit ? _plan.MultipleClaimLimit : null;
        var split = Array.ConvertAll(kinds, kind => Split(limit is { } most ? kind.Amount * most / total : Limit(kind.Amount)));
        var primaryTotal = Sum(kinds, split).Primary;
        var primaryLimit = 2 * _plan.SplitPoint;
        return [.. kinds.Zip(split, (kind, parts) =>
        {
            var primary = primaryTotal > primaryLimit ? parts.Primary * primaryLimit / primaryTotal : parts.Primary;
            return Reduce(new(primary, parts.Primary + parts.Excess - primary), kind.MedicalOnly);
        })];
    }

    // Claims of one accident that are rated alike.
    private readonly record struct Kind(decimal Amount, bool MedicalOnly, int Count);
}
