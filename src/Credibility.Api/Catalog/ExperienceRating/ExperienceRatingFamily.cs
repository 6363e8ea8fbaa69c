using Credibility.Api.Methods;
using Credibility.ExperienceRating;

namespace Credibility.Api.Catalog.ExperienceRating;

internal static class ExperienceRatingFamily
{
    public static Family Declared { get; } = new(
        "Experience rating",
        "The workers compensation mod, as on the bureau's worksheet.",
        $"NCCI's form of the split plan in {Family.Robbin}",
        new Method<ExperienceModInput, ExperienceModResult>(
            "experience-mod/rate", "Experience modification", ExperienceMod.Rate)
        {
            Use = "Use it for each workers compensation renewal in one state, with that state's rating values.",
            Formula = "mod = (Ap + S + W × Ae) / (Ep + S + W × Ee), with the stabilizing value S = (1 − W) × Ee + B.",
            Headlines = ["modification", "lossFreeModification"],
            Costly = input => input.Claims.Count(claim => claim.Accident is not null) > 200,
            Table = (_, result) => result.Claims,
            Illustration = typeof(Worksheet),
        });
}
