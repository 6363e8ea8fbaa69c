using Credibility.Api.Catalog;
using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Api.Requests;
using Credibility.Api.Rerating;
using Microsoft.AspNetCore.Http.Metadata;

namespace Credibility.Api.Endpoints;

internal static class MethodRoutes
{
    public static WebApplicationBuilder AddMethods(this WebApplicationBuilder builder)
    {
        builder.Services.AddTransient<Admission>();
        return builder;
    }

    public static WebApplication MapMethods(this WebApplication app)
    {
        T Make<T>(params object[] parameters) => ActivatorUtilities.CreateInstance<T>(app.Services, parameters);
        foreach (var method in AllMethods.List)
        {
            app.Map(method, Make<MethodEndpoint>(method).HandleAsync).WithMetadata(method);
        }

        var rerate = Make<RerateEndpoint>();
        app.Map(RerateMethod.Declared, rerate.RerateAsync);
        app.MapPost(RerateEndpoint.DescribePath, rerate.DescribeAsync);
        app.MapPost(DescribeEndpoint.Path, Make<DescribeEndpoint>().HandleAsync);
        return app;
    }

    // Any media type is accepted, so that the refusal of a wrong one is the route's own.
    private static IEndpointConventionBuilder Map(this WebApplication app, Method method, RequestDelegate handle) =>
        app.MapPost($"/v1/{method.Route}", handle).WithMetadata(
            handle.Method,
            new AcceptsMetadata(["*/*"], method.InputType),
            new ProducesResponseTypeMetadata(StatusCodes.Status200OK, method.ResultType, [BodyType.Json]),
            new ProducesResponseTypeMetadata(StatusCodes.Status400BadRequest, typeof(Problem), [Problem.MediaType]));
}
