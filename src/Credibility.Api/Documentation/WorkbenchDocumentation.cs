using System.Text.Json;
using System.Text.Json.Nodes;
using Credibility.Api.Catalog;
using Credibility.Api.Methods;
using Credibility.Api.Rerating;
using Credibility.Formats.Writing;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>The extensions from which the workbench builds its screens, so that it need know no method.</summary>
internal static class WorkbenchDocumentation
{
    /// <summary>The control for each way of reading a file: what it picks from, or its choices with their labels.</summary>
    public static IReadOnlyDictionary<string, JsonObject> Controls => new Dictionary<string, JsonObject>
    {
        ["sheet"] = Picks("sheet", "The workbook's sheet."),
        ["header"] = Picks("row", "The row that names the columns."),
        ["decimalMark"] = Offers("Needed only if the numbers could be read both ways.", ("point", "Point: 1,234.5"),
            ("comma", "Comma: 1.234,5")),
        ["dateOrder"] = Offers("How 03/04/2024 is to be read.", ("mdy", "Month first: 4 March"), ("dmy", "Day first: 3 April")),
        ["delimiter"] = Offers("What separates the cells.", ("comma", "Comma"), ("semicolon", "Semicolon"), ("tab", "Tab"),
            ("pipe", "Bar")),
        ["encoding"] = Offers(
            "Change it if accents look wrong.", ("utf-8", "Unicode"), ("windows-1252", "Western European"),
            ("windows-1250", "Central European"),
            ("windows-1251", "Cyrillic"), ("windows-1253", "Greek"), ("windows-1254", "Turkish"), ("shift_jis", "Japanese"),
            ("gb18030", "Chinese")),
        ["totals"] = Offers("Rows that add up others.", ("skip", "Leave them out"), ("keep", "Read them as data")),
        ["hidden"] = Offers("Rows that a filter hides.", ("keep", "Read them"), ("skip", "Leave them out")),
        ["across"] = Picks("field", "What the columns that are headed by a year alone hold."),
        ["fillDown"] = Picks("columns", "Columns whose labels are to be repeated down their blanks."),
        ["hundreds"] = Picks("columns", "Columns whose figures are in hundreds."),
        ["thousands"] = Picks("columns", "Columns whose figures are in thousands."),
        ["millions"] = Picks("columns", "Columns whose figures are in millions."),
        ["billions"] = Picks("columns", "Columns whose figures are in billions."),
    };

    public static void Add(OpenApiDocument document)
    {
        document.Extensions = Extensions(("x-jobs", Json(UserJobs.List)));
        foreach (var method in AllMethods.List.Append(RerateMethod.Declared))
        {
            var extensions = document.Paths[$"/v1/{method.Route}"].Operations![HttpMethod.Post].Extensions ??= Extensions();
            void Extend(string name, JsonNode? value)
            {
                if (value is not (null or JsonArray { Count: 0 }))
                {
                    extensions[name] = new JsonNodeExtension(value);
                }
            }

            Extend("x-question", method.Question);
            Extend("x-named-by", method == RerateMethod.Declared ? [] : NamedBy(method));
            Extend("x-next-steps", Json(UserJobs.NextSteps.Where(step => step.From == method.Route)));
            Extend("x-whole-job", UserJobs.WholeJobs.GetValueOrDefault(method.Route));

            // The exhibit of a fit must be of the plan that would be filed.
            Extend("x-starts-with", method.CanFile ? new JsonObject { ["refit"] = true } : null);
        }
    }

    private static JsonNode Json<T>(T value) => JsonSerializer.SerializeToNode(value, ResultJson.Options)!;

    private static JsonObject Picks(string what, string help) => new() { ["help"] = help, ["picks"] = what };

    private static JsonObject Offers(string help, params (string Value, string Label)[] choices) =>
        new() { ["help"] = help, ["choices"] = Json(choices.Select(choice => new[] { choice.Value, choice.Label })) };

    // For each list in a row, the request's field that names its items, as the example shows.
    private static JsonObject NamedBy(Method method) => new(
        from list in method.Tables.SelectMany(table => table.Fields).Where(field => field.IsList)
        let input = method.ExampleAnswer.Input
        from names in method.Fields
        where names.GetBoxed(input) is IEnumerable<string> given && method.NamesOf(input, list)?.SequenceEqual(given) == true
        select KeyValuePair.Create(list.Name, (JsonNode?)names.Name));
}
