using System.Globalization;
using Credibility.Api.Exhibits;
using Credibility.Api.Exhibits.Charts;
using Credibility.ExperienceRating;
using static Credibility.Api.Exhibits.Figures;

namespace Credibility.Api.Catalog.ExperienceRating;

/// <summary>The worksheet's tables, in the bureau's order.</summary>
internal static class ModTables
{
    private const int MostBars = 10;

    public static string Factor(decimal figure) => figure.ToString("0.00##", CultureInfo.InvariantCulture);

    public static string[] Row(string[] texts, params decimal[] amounts) => [.. texts, .. amounts.Select(Dollars)];

    /// <summary>Of lines that have their payroll and rates.</summary>
    public static Table Payroll(IReadOnlyList<RatedPayroll> lines, int mostRows) => Listing(
        "Expected losses",
        ["Policy", "Class", "ELR", "D-ratio", "Payroll", "Expected losses", "Expected primary"],
        lines.Select(line => Row(
            [line.Policy ?? "", line.ClassCode, Factor(line.ExpectedLossRate!.Value), Factor(line.DRatio!.Value)], line.Payroll!.Value,
            line.Expected, line.ExpectedPrimary)),
        Row(["Total", "", "", "", Sum(lines.Select(line => line.Payroll!.Value))], lines.Sum(line => line.Expected),
            lines.Sum(line => line.ExpectedPrimary)),
        (lines.Count, mostRows));

    public static Table Claims(IReadOnlyList<(RatedClaim Rated, int Number, int Count, string? Accident)> claims, int mostRows) => Listing(
        "Actual losses",
        ["Claim", "Kind", "Incurred", "Ratable primary", "Ratable excess", "Added to the mod"],
        claims.Select(claim => (string[])
        [
            .. Row(
                [claim.Rated.Id ?? $"{claim.Number}", Kind(claim.Count, claim.Rated.MedicalOnly == true, claim.Accident)],
                claim.Rated.Amount, claim.Rated.Primary, claim.Rated.Excess),
            claim.Rated.Impact?.ToString("0.0000", CultureInfo.InvariantCulture) ?? "–",
        ]),
        [
            .. Row(
                ["Total", "", Sum(claims.Select(claim => claim.Rated.Amount))],
                claims.Sum(claim => claim.Rated.Primary),
                claims.Sum(claim => claim.Rated.Excess)),
            "",
        ],
        (claims.Count, mostRows));

    public static Table Summary(ModResult mod) => new(
        "Summary",
        [
            "(A) Weighting", "(C) Expected excess", "(D) Expected losses", "(E) Expected primary",
            "(F) Actual excess", "(G) Ballast", "(H) Actual losses", "(I) Actual primary",
        ],
        [
            Row(
                [Factor(mod.Weighting)], mod.Expected.Excess, mod.Expected.Primary + mod.Expected.Excess, mod.Expected.Primary,
                mod.Actual.Excess, mod.Ballast, mod.Actual.Primary + mod.Actual.Excess, mod.Actual.Primary),
        ])
    { LabelColumns = 0 };

    public static Table Calculation(ModResult mod) => new(
        "Modification",
        ["", "Primary losses", "Stabilizing value: C·(1−A) + G", "Ratable excess: A·F, A·C", "Totals"],
        [
            Row(["Actual (J)"], mod.Actual.Primary, mod.StabilizingValue, mod.RatableExcess.Actual, mod.Totals.Actual),
            Row(["Expected (K)"], mod.Expected.Primary, mod.StabilizingValue, mod.RatableExcess.Expected, mod.Totals.Expected),
            [mod.MaximumModification is { } cap ? $"J/K, at most {Factor(cap)}" : "J/K", "", "", "", Factor(mod.Modification)],
        ])
    { EndsInTotal = true };

    public static Plot Costliest(IReadOnlyList<RatedClaim> claims)
    {
        var top = claims.Index().OrderByDescending(claim => claim.Item.Impact).Take(MostBars).ToArray();
        var names = new Axis("Claim") { Categories = [.. top.Select(claim => claim.Item.Id ?? $"{claim.Index + 1}")] };
        var plot = Plot.OfBars(
            "The claims that cost most", names, new("Added to the mod"), [("Impact", top.Select(claim => claim.Item.Impact))]);
        return plot with { Note = Table.LeftOut(MostBars, claims.Count, "claims by impact") };
    }

    // In doubles, since unlimited amounts can add up to more than a decimal holds.
    private static string Sum(IEnumerable<decimal> amounts) => Number(amounts.Sum(amount => (double)amount));

    private static string Kind(int count, bool medicalOnly, string? accident) => string.Join(
        ", ", new[] { count > 1 ? $"{count} claims" : null, medicalOnly ? "medical only" : null, accident is null
            ? null
            : $"accident {accident}" }.OfType<string>());

    private static Table Listing(
        string caption, string[] headings, IEnumerable<string[]> lines, string[] total, (int All, int Most) rows) =>
        new(caption, headings, [.. lines.Take(rows.Most), total])
        {
            LabelColumns = 2,
            EndsInTotal = true,
            Note = Table.LeftOut(rows.Most, rows.All, "lines")
        };
}
