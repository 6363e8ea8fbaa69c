using Credibility.Api.Methods;
using Credibility.ExperienceRating;

namespace Credibility.Api.Catalog.ExperienceRating;

internal static class ExperienceRatingFamily
{
    private const string Formula = "mod = (Ap + S + W × Ae) / (Ep + S + W × Ee), with the stabilizing value S = (1 − W) × Ee + B.";

    public static Family Declared { get; } = new(
        "Experience rating",
        "The workers compensation mod, as on the bureau's worksheet.",
        $"NCCI's form of the split plan in {Family.Robbin}",
        new Method<ExperienceModInput, ExperienceModResult>(
            "experience-mod/rate", "Experience modification", ExperienceMod.Rate)
        {
            Use = "Use it for each workers compensation renewal in one state, with that state's rating values.",
            Formula = Formula,
            Headlines = ["modification", "lossFreeModification"],
            Costly = input => input.Claims.Count(claim => claim.Accident is not null) > 200,
            Table = (_, result) => WithMod(result.Claims, result.Modification),
            Illustration = typeof(ModWorksheet),
        },
        new Method<EmployerInput, EmployerResult>(
            "experience-mod/employer", "Experience modification of an employer", EmployerMod.Rate)
        {
            Use = "Use it for a workers compensation renewal in one state or several, from the policies' payroll and loss run.",
            Formula = Formula,
            Headlines = ["modification", "lossFreeModification"],
            Costly = input => input.Claims.Count(claim => claim.Accident is not null) > 200,
            Table = (_, result) => WithMod(result.Claims, result.Modification),
            Illustration = typeof(EmployerWorksheet),
        });

    // The flag moves to the last column.
    private static IEnumerable<object> WithMod(IEnumerable<RatedClaim> claims, decimal modification) =>
        claims.Select(claim => new { Row = claim with { MedicalOnly = null }, Modification = modification, claim.MedicalOnly });
}
