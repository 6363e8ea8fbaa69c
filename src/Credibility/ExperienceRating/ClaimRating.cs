using Credibility.Observations;

namespace Credibility.ExperienceRating;

/// <summary>Each claim's ratable parts, and what it adds to the actual losses.</summary>
internal sealed class ClaimRating(IReadOnlyList<ModClaim> claims)
{
    // Each different claim of a limited accident needs the whole accident rated again without it.
    private const int MostKindsInAnAccident = 1000;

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
        foreach (var i in members)
        {
            var claim = claims[i];
            Contributions[i] = Parts[i] = plan.PartsOf(claim).Rounded();
            _limited += claim.Count == 1 && claim.Amount > plan.PerClaimLimit ? 1 : 0;
        }

        var accidents = members.Where(i => claims[i].Accident is not null).GroupBy(i => claims[i].Accident!).ToList();
        _similar ??= LookAlikes.AmongIds([.. members.Select(i => claims[i].Id).OfType<string>()]);
        _similar ??= accidents.Count > 1 ? LookAlikes.Among([[.. accidents.Select(accident => accident.Key)]]) : null;
        foreach (var accident in accidents.Where(accident => accident.Count() > 1))
        {
            RateAccident(plan, [.. accident], cancellation);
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
            yield return new(Code.ClaimsLimited, $"{_limited} claim(s) were cut by the per-claim limit or an accident's limits.");
        }

        if (_orderMatters > 0)
        {
            yield return new(Code.AccidentLimitOrder, $"In {_orderMatters} accident(s), limiting each claim before the accident's total "
                + $"would change the actual losses. The total was limited first; confirm that reading with the bureau.");
        }

        if (_tooLarge > 0)
        {
            yield return new(Code.ImpactNotCalculated, $"{_tooLarge} limited accident(s) have over {MostKindsInAnAccident} different "
                + $"amounts, so their claims have no impact. The mod itself is complete.");
        }
    }

    private void RateAccident(RatingPlan plan, int[] members, CancellationToken cancellation)
    {
        if (!plan.LimitsAccident(Array.ConvertAll(members, i => claims[i].Amount)))
        {
            return;
        }

        var alike = members.GroupBy(i => (claims[i].Amount, claims[i].MedicalOnly)).ToArray();
        var kinds = Array.ConvertAll(alike, same => new ClaimKind(same.Key.Amount, same.Key.MedicalOnly, same.Count()));
        Dollars Rounded(ClaimKind[] some) => ClaimLimits.Sum(some, plan.PartsOfAccident(some).Select(each => each.Rounded()));
        var parts = plan.PartsOfAccident(kinds);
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

        var eachFirst = Array.ConvertAll(kinds, kind => kind with { Amount = plan.Limit(kind.Amount) });
        var difference = ClaimLimits.Sum(kinds, parts) - ClaimLimits.Sum(eachFirst, plan.PartsOfAccident(eachFirst));
        _orderMatters += difference.Rounded() == default ? 0 : 1;
        _limited += members.Count(i => !(claims[i].Amount > plan.PerClaimLimit));
        _tooLarge += kinds.Length > MostKindsInAnAccident ? 1 : 0;
    }
}
