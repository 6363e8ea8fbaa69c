using Credibility.Api.Hosting;
using Credibility.Api.Problems;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>What every call has around its body: the ways to sign in, the answer's headers, and a refusal's message.</summary>
internal static class Envelope
{
    private static readonly (string Name, string Meaning, Func<string, bool> IsSentWith)[] Headers =
    [
        ("Engine-Version", "The build that answered. Store it with a premium.", _ => true),
        ("Credibility-Warnings", "With CSV: the codes of the warnings.", status => status == "200"),
        ("Credibility-Rate-Book", "With a download: the edition's name, date and sha256.", status => status == "200"),
        ("Retry-After", "With 429 and 503: the seconds to wait.", status => status == "default"),
    ];

    public static void Add(OpenApiDocument document, Access access)
    {
        // A client is generated before anyone knows how the service will be set up, so an open instance lists both ways as optional.
        var isOpen = !access.Keys.AreSet && !access.TakesTokens;
        document.Security = isOpen ? [[]] : [];
        void Offer(string name, bool isSet, OpenApiSecurityScheme scheme)
        {
            if (isOpen || isSet)
            {
                document.AddComponent(name, scheme);
                document.Security.Add(new() { [new(name, document)] = [] });
            }
        }

        Offer("ApiKey", access.Keys.AreSet,
            new() { Type = SecuritySchemeType.ApiKey, In = ParameterLocation.Header, Name = ApiKeys.Header });
        Offer(BearerTokens.Scheme, access.TakesTokens, new() { Type = SecuritySchemeType.Http, Scheme = "bearer", BearerFormat = "JWT" });

        foreach (var (name, meaning, _) in Headers)
        {
            document.AddComponent(name, new OpenApiHeader { Description = meaning, Schema = Text });
        }

        foreach (var (status, response) in document.Paths.Values.SelectMany(path => path.Operations!.Values).SelectMany(call =>
            call.Responses!))
        {
            ((OpenApiResponse)response).Headers = Headers.Where(header => header.IsSentWith(status))
                .ToDictionary(header => header.Name, IOpenApiHeader (header) => new OpenApiHeaderReference(header.Name, document));
        }

        // Kiota makes this the message of its exception.
        ((OpenApiSchema)document.Components!.Schemas![nameof(Problem)].Properties!["detail"]).Extend("x-ms-primary-error-message", true);
    }
}
