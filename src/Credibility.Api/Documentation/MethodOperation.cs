using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Credibility.Api.Exhibits;
using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Api.Requests;
using Credibility.Formats.Writing;
using Credibility.Observations;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>A method's OpenAPI entry, from its declaration.</summary>
internal sealed class MethodOperation : IOpenApiOperationTransformer
{
    public Task TransformAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<Method>().FirstOrDefault() is not { } method)
        {
            return Task.CompletedTask;
        }

        operation.OperationId = string.Concat(method.Slug.Split('-').Select(CultureInfo.InvariantCulture.TextInfo.ToTitleCase));
        operation.Summary = method.Title;
        operation.Description =
            $"{method.Use}\n\nSource: {method.Family.Source}.\n\n[The example as an exhibit](../exhibits/{method.Slug})";
        operation.Tags = new HashSet<OpenApiTagReference> { new(method.Family.Name) };
        operation.RequestBody = Body(method, operation.RequestBody!.Content!.Values.First().Schema!);

        var success = (OpenApiResponse)operation.Responses!["200"];
        success.Description = $"The result: as JSON, its main table as CSV, an exhibit as HTML, or a workbook. {ResponseExamples.Note}";
        success.Content![BodyType.Json].Example = ResponseExamples.Of(method);
        AddOtherForms(operation);
        AddRefusals(operation, operation.Responses["400"].Content![Problem.MediaType].Schema!);
        return Task.CompletedTask;
    }

    public static void AddOtherForms(OpenApiOperation operation)
    {
        var content = operation.Responses!["200"].Content!;
        content[BodyType.Csv] = new() { Schema = Text };
        content[ExhibitPages.MediaType] = new() { Schema = Text };
        content[BodyType.Workbook] = new() { Schema = File() };
    }

    public static void AddRefusals(OpenApiOperation operation, IOpenApiSchema problem)
    {
        OpenApiResponse Refusal(string description) =>
            new() { Description = description, Content = Content(Problem.MediaType, problem) };

        operation.Responses!["400"] = Refusal("Malformed or invalid. errors names each field, and what to change.");
        operation.Responses["400"].Content![Problem.MediaType].Example = JsonSerializer.SerializeToNode(
            Problem.For(new InvalidInputException("asOf", "asOf must be a date, written like 2027-01-31")), ResultJson.Options);
        operation.Responses["422"] = Refusal("Valid, but the model has no answer.");
        operation.Responses["default"] =
            Refusal("401: no valid key or token. 408: stalled. 409: another edition. 413, 414: past a limit. 415: wrong media type. 429, "
                + "503: see Retry-After.");
    }

    public static OpenApiRequestBody Body(Method method, IOpenApiSchema input)
    {
        var content = Content(BodyType.Json, input, JsonNode.Parse(method.Example));
        if (method.MainTables.Count == 1 || method.Tables.Count == 1)
        {
            content[BodyType.Csv] = new() { Schema = File() };
        }

        if (method.Tables.Count > 0)
        {
            content[BodyType.Workbook] = new() { Schema = File() };
        }

        var rest = JsonNode.Parse(method.Example)!.AsObject();
        // The example's holdout names its own periods, which a user's file would lack.
        rest.Where(field => field.Key.StartsWith(nameof(Holdout), StringComparison.OrdinalIgnoreCase)).ToList().ForEach(field =>
            rest.Remove(field.Key));
        var parts = new Dictionary<string, IOpenApiSchema>();
        foreach (var table in method.Tables)
        {
            rest.Remove(table.Name);
            parts[table.Name] = File($"A CSV or xlsx file. Its columns: {string.Join(", ", table.Fields.Select(field => field.Name))}.");
        }

        if (method.Tables.Count > 1)
        {
            parts[RequestParts.WorkbookPart] = File("In place of those files: one workbook, with a sheet for each table.");
        }

        parts[RequestParts.BookPart] = File("An edition of a rate book to try, in place of rateBook and asOf.");
        parts["request"] = new OpenApiSchema
        {
            Type = JsonSchemaType.String,
            Description = "The rest of the request, as JSON: every table that does not come as a file, and the other fields.",
            Examples = [rest.ToJsonString()],
        };
        content[BodyType.Form] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.Object, Properties = parts } };
        var description = method.Tables.Count == 0 ? null : "To send a file, choose its media type in this list.";
        return new() { Required = true, Description = description, Content = content };
    }
}
