using Credibility.Api.Catalog.Development;
using Credibility.Api.Catalog.ExcessLayers;
using Credibility.Api.Catalog.ExperienceRating;
using Credibility.Api.Catalog.GreatestAccuracy;
using Credibility.Api.Catalog.Impact;
using Credibility.Api.Catalog.InjuryTypes;
using Credibility.Api.Catalog.LimitedFluctuation;
using Credibility.Api.Catalog.RateReview;
using Credibility.Api.Catalog.RatingFactors;
using Credibility.Api.Catalog.Split;
using Credibility.Api.Catalog.Structured;
using Credibility.Api.Methods;
using Credibility.Formats;

namespace Credibility.Api.Catalog;

/// <summary>Every method that the service offers, in the order that Swagger UI shows.</summary>
internal static class AllMethods
{
    public static IReadOnlyList<Method> List { get; } =
    [
        .. LimitedFluctuationFamily.Methods,
        .. DevelopmentFamily.Methods,
        .. RateReviewFamily.Methods,
        .. GreatestAccuracyFamily.Methods,
        .. StructuredFamily.Methods,
        .. RatingFactorsFamily.Methods,
        .. SplitFamily.Methods,
        .. ExperienceRatingFamily.Methods,
        .. ExcessLayersFamily.Methods,
        .. InjuryTypesFamily.Methods,
        .. ImpactFamily.Methods,
    ];

    public static IEnumerable<Family> Families => List.Select(method => method.Family).Distinct();

    private static readonly Dictionary<string, Method> ByRoute =
        List.ToDictionary(method => method.Route, StringComparer.OrdinalIgnoreCase);

    /// <summary>The method with this route, with or without /v1/ before it.</summary>
    public static Method Find(string route) => TryFind(route) ?? throw NoSuchRoute(route);

    public static Method? TryFind(string route) => ByRoute.GetValueOrDefault(Bare(route));

    public static RefusalException NoSuchRoute(string route) =>
        new(Code.NotFound, $"There is no such route. Under /v1/, {Quote.Suggest(Bare(route), ByRoute.Keys)}");

    public static string Bare(string route) => route.StartsWith("/v1/", StringComparison.OrdinalIgnoreCase) ? route[4..] : route;
}
