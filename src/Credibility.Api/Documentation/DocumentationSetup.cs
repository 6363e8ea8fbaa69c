using Credibility.Formats.Writing;
using Swashbuckle.AspNetCore.SwaggerUI;

namespace Credibility.Api.Documentation;

/// <summary>The OpenAPI document and Swagger UI, in every environment.</summary>
internal static class DocumentationSetup
{
    public static WebApplicationBuilder AddDocumentation(this WebApplicationBuilder builder)
    {
        // The schemas follow these options.
        builder.Services.ConfigureHttpJsonOptions(json => ResultJson.Configure(json.SerializerOptions));
        builder.Services.AddOpenApi(options => options
            .AddSchemaTransformer<FieldSchemas>()
            .AddOperationTransformer<MethodOperation>()
            .AddDocumentTransformer<Overview>());
        return builder;
    }

    public static WebApplication MapDocumentation(this WebApplication app)
    {
        app.MapOpenApi();
        app.MapGet("/", context =>
        {
            context.Response.Redirect("swagger/index.html");
            return Task.CompletedTask;
        });
        app.UseSwaggerUI(ui =>
        {
            ui.SwaggerEndpoint("../openapi/v1.json", "CredibilityService");
            ui.DocumentTitle = "CredibilityService";
            ui.DocExpansion(DocExpansion.List);
            ui.DefaultModelsExpandDepth(0);
            ui.DefaultModelExpandDepth(3);
            ui.EnableTryItOutByDefault();
            ui.EnableDeepLinking();
            ui.InjectJavascript("../workbench/swagger.js");
            ui.InjectStylesheet("../workbench/swagger.css");
            ui.ConfigObject.Plugins = ["ResultForms"];

            // Swagger UI takes NDJSON for JSON, and so puts its example in quotes.
            ui.UseRequestInterceptor(
                "function (request) { if (request.url.endsWith('/batch') && String(request.body).charCodeAt(0) === 34) "
                + "{ request.body = JSON.parse(request.body); } return request; }");
        });
        return app;
    }
}
