using Credibility.Api.Methods;
using Credibility.ExperienceRating;

namespace Credibility.Api.Catalog.ExperienceRating;

internal static class ExperienceRatingFamily
{
    private const string Formula = "mod = (Ap + S + W × Ae) / (Ep + S + W × Ee), with the stabilizing value S = (1 − W) × Ee + B.";

    private static readonly string[] OnTheWorksheet =
    [
        "input.payroll", "input.claims", "modification", "lossFreeModification", "expected", "expectedLosses", "actual",
        "weighting", "ballast", "stabilizingValue", "ratableExcess", "totals", "payroll", "claims",
    ];

    public static Family Subject { get; } = new(
        "Experience rating",
        "The workers compensation mod, as on the bureau's worksheet.",
        $"NCCI's form of the split plan in {Family.Robbin}");

    public static Method[] Methods { get; } =
    [
        new Method<ExperienceModInput, ExperienceModResult>(Subject, "experience-mod/rate", "Experience modification", ExperienceMod.Rate)
        {
            Question = "What is the mod in one state, from lines with their own rates?",
            Use = "Use it for each workers compensation renewal in one state, with that state's rating values.",
            Formula = Formula,
            Headlines = ["modification", "lossFreeModification"],
            Table = (_, mod) => ClaimsWithMod(mod),
            Illustration = typeof(ModWorksheet),
            Illustrated = [.. OnTheWorksheet, "input.expected"],
            Formulas =
            [
                .. ModFormulas.For<ExperienceModInput, ExperienceModResult>(),
                new("expected.primary", "{input.expected.primary}"),
                new("expected.excess", "{input.expected.excess}"),
            ],
            PricedBy = [Price.Modification],
        },
        new Method<EmployerInput, EmployerResult>(
            Subject, "experience-mod/employer", "Experience modification of an employer", EmployerMod.Rate)
        {
            Question = "What is this employer's workers compensation mod?",
            Use = "Use it for a workers compensation renewal in one state or several, from the policies' payroll and loss run.",
            Formula = Formula,
            Headlines = ["modification", "lossFreeModification"],
            Table = (_, mod) => ClaimsWithMod(mod),
            Illustration = typeof(EmployerWorksheet),
            Illustrated = [.. OnTheWorksheet, "states", "policies", "excludedPolicies"],
            Formulas = ModFormulas.For<EmployerInput, EmployerResult>(),
            PricedBy = [Price.Modification],
            RatingDate = "ratingDate",
        },
    ];

    // The flag moves to the last column.
    private static IEnumerable<object> ClaimsWithMod(ModResult mod) =>
        mod.Claims.Select(claim => new { Row = claim with { MedicalOnly = null }, mod.Modification, claim.MedicalOnly });
}
