using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Credibility.Api.Catalog;
using Credibility.Api.Endpoints;
using Credibility.Api.Methods;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;
using Credibility.Api.Rerating;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>The routes for a whole book. Their tables depend on the edition, so the document has only what all have in common.</summary>
internal static class RerateDocumentation
{
    private static readonly Method Method = RerateMethod.Declared;

    public static void Add(OpenApiDocument document)
    {
        var book = File("An edition of a rate book to try, in place of rateBook and asOf.");
        var rerate = new OpenApiOperation
        {
            OperationId = "RateBooksRerate",
            Summary = Method.Title,
            Description = $"{Method.Use}\n\nEach of the route's own tables is a part too, with a column for the risk. "
                + "The example needs the sample rate books.\n\nSource: that of the book's route.",
            Tags = new HashSet<OpenApiTagReference> { new(Method.Family.Name) },
            Parameters = WithSampleBook(QueryParameters.Of(Method, document)),
            RequestBody = MethodOperation.Body(Method, Schema<RerateInput>(document)),
            Responses = Answers<RerateResult>("The result: as JSON, its risks as CSV, an exhibit as HTML, or a workbook.", document),
            Extensions = Extensions(
                ("x-fit-columns", JsonSerializer.SerializeToNode(UserJobs.ColumnsOfAFitInRerating)!),
                ("x-sample-book", JsonNode.Parse(Resources.Read("rerate-book.json"))!)),
        };
        MethodOperation.AddOtherForms(rerate);
        AddRouteFields(document, (OpenApiSchema)rerate.RequestBody.Content![BodyType.Form].Schema!);
        document.AddPost(RerateEndpoint.Path, rerate);

        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema> { [RequestParts.BookPart] = book },
        };
        document.AddPost(RerateEndpoint.DescribePath, new()
        {
            OperationId = "DescribeRateBook",
            Summary = "Describe what a book of risks must hold",
            Description = "Use it to see the tables and columns that an edition needs to rate a whole book.",
            Tags = rerate.Tags,
            Parameters = [.. rerate.Parameters.Where(option => RateBookChoice.Options.Contains(option.Name))],
            RequestBody = new OpenApiRequestBody { Content = Content(BodyType.Form, form) },
            Responses = Answers<BookPreview>("The edition's needs.", document),
        });
    }

    // The tables of the routes that price a risk, and the fields by which a risk's own row stands in for them.
    private static void AddRouteFields(OpenApiDocument document, OpenApiSchema form)
    {
        var schemas = document.Components!.Schemas!;
        var (input, risk) = (schemas[nameof(RerateInput)].Properties!, (OpenApiSchema)schemas[nameof(BookRisk)]);
        risk.Description += " It also takes that call's own fields, and each factor's label under the factor's name.";
        var label = risk.Properties![PortfolioSchema.Label.Name];
        var methods = AllMethods.List.Where(method => method.PricedBy.Count > 0).ToArray();
        foreach (var tables in methods.SelectMany(method => method.MainTables).GroupBy(table => table.Name))
        {
            var name = $"Book{CultureInfo.InvariantCulture.TextInfo.ToTitleCase(tables.Key)}Row";
            var columns = tables.SelectMany(table => schemas[table.Kind.Name].Properties!).DistinctBy(column => column.Key);
            document.AddComponent(name, Record(
                $"A risk's row of {tables.Key}. Which of these fields it takes depends on the book's route.",
                [PortfolioSchema.Label.Name],
                [(PortfolioSchema.Label.Name, label), .. columns.Select(column => (column.Key, column.Value))]));
            var meaning = $"The {tables.Key} of all risks, if the book's route has that table.";
            input[tables.Key] = new OpenApiSchema
            {
                Type = JsonSchemaType.Array,
                Description = meaning,
                Items = new OpenApiSchemaReference(name, document)
            };
            form.Properties![tables.Key] = File($"{meaning} It needs a column for the risk.");
        }

        form.Properties![RequestParts.WorkbookPart] = File("In place of those files: one workbook, with a sheet for each table.");
        foreach (var method in methods)
        {
            foreach (var field in method.Fields.Where(field => field.IsMap || field.Kind == typeof(double) && !field.IsList))
            {
                risk.Properties.TryAdd(field.Name, schemas[method.InputType.Name].Properties![field.Name]);
            }
        }
    }

    private static List<IOpenApiParameter> WithSampleBook(IEnumerable<OpenApiParameter> options) =>
    [
        .. options.Select(option =>
        {
            option.Example = option.Name switch { RateBookChoice.NameOption => "fleet", RateBookChoice.DateOption => "2027-01-01", _ =>
                null };
            return option;
        }),
    ];
}
