using Credibility.Observations;

namespace Credibility.ExperienceRating;

/// <summary>Which policies a mod is made from. Rule 2-E-1 of NCCI's plan, as Indiana's bureau gives it.</summary>
internal sealed class ExperienceWindow
{
    private const int LeastMonths = 21;
    private const int MostMonths = 57;
    private const int LongestSpan = 45;

    // Only effective dates are known, so the last policy is taken to run for a year.
    private const int TermMonths = 12;

    private readonly HashSet<string?> _excluded = [];

    public ExperienceWindow(EmployerInput input)
    {
        if (input.RatingDate is not { } date)
        {
            Warnings.Note(input.Payroll.All(line => line.Effective is null) ? null : new(
                Code.NoExperiencePeriod,
                $"The payroll has effective dates, but there is no `ratingDate`, so every policy counts, however old or recent. Send "
                    + $"the date from which the mod applies.",
                "ratingDate"));
            return;
        }

        var (earliest, latest) = (date.AddMonths(-MostMonths), date.AddMonths(-LeastMonths));
        Policies = [.. EffectiveDates(input).Select(policy => new PolicyPeriod
        {
            Policy = policy.Key,
            Effective = policy.Value!.Value,
            Status = policy.Value < earliest ? PolicyStatus.TooOld : policy.Value > latest ? PolicyStatus.TooRecent : PolicyStatus.Included,
        })];
        Excluded = [.. Policies.Where(policy => policy.Status != PolicyStatus.Included).Select(policy => policy.Policy)];
        _excluded.UnionWith(Excluded);
        if (Excluded.Count > 0)
        {
            Warnings.Add(new(Code.OutsideExperiencePeriod, $"Only policies effective from {earliest:O} to {latest:O} count, so "
                + $"{Wording.FirstFew(Excluded.Select(policy => $"'{policy}'"))} and their "
                + $"{input.WholeClaims().Count(claim => !Includes(claim.Policy))} claim(s) were left out."));
        }

        DateOnly[] kept = [.. Policies.Where(policy => policy.Status == PolicyStatus.Included).Select(policy => policy.Effective).Order()];
        if (kept is [var first, .., var last] && last > first.AddMonths(LongestSpan - TermMonths))
        {
            Warnings.Add(new(
                Code.LongExperiencePeriod, $"The policies run from {first:O} to a year after {last:O}, which is over {LongestSpan} months. "
                + $"The plan allows no more, so the bureau may drop the oldest. If it does, send the request without that policy."));
        }
    }

    /// <summary>None without a rating date.</summary>
    public IReadOnlyList<PolicyPeriod> Policies { get; } = [];

    public IReadOnlyList<string> Excluded { get; } = [];

    public List<Warning> Warnings { get; } = [];

    /// <summary>Each policy's first date that is given, in order of first appearance.</summary>
    public static OrderedDictionary<string, DateOnly?> EffectiveDates(EmployerInput input)
    {
        var dates = new OrderedDictionary<string, DateOnly?>();
        foreach (var line in input.Payroll.Where(line => line.Policy is not null))
        {
            dates[line.Policy!] = dates.GetValueOrDefault(line.Policy!) ?? line.Effective;
        }

        return dates;
    }

    public bool Includes(string? policy) => !_excluded.Contains(policy);
}
