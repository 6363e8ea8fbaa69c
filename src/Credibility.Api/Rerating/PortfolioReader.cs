using Credibility.Api.Methods;
using Credibility.Columns;
using Credibility.Formats;
using Credibility.Formats.Headers;
using Credibility.Formats.Inputs;
using Credibility.Formats.Json;
using Credibility.Formats.Tables;
using Credibility.Formats.Workbooks;

namespace Credibility.Api.Rerating;

/// <summary>Reads a book's tables, and refuses at once what every risk's call would refuse.</summary>
internal static class PortfolioReader
{
    public static Call Read(PortfolioRequest request, Method rerate, ReadContext context)
    {
        var schema = request.Schema;
        var members = request.Members.Where(member => !member.IsNull)
            .ToLookup(member => schema.AllTables.Named(member.Name));
        var payload = WithTables(request, [.. schema.AllTables.Where(table => !members.Contains(table))]);
        var options = new QueryOptions(payload, schema.Method.Fields);
        JsonMember[] common = [.. members[null], .. JsonMember.AllOf(options.FieldsAsJson())];
        RequireKnown(common, request, context);

        TableRead[] reads = [.. payload.Uploads(options, _ => null, context).Select(TableReader.Read)];
        JsonTable[] inJson = [.. schema.AllTables.Where(members.Contains)
            .Select(table => new JsonTable(schema, table, members[table].First().Value, context))];
        RiskRows[] tables = [.. reads.Select(RiskRows.Of).Concat(inJson.Select(json => json.Rows))
            .OrderBy(rows => rows.Table != schema.Risks).ThenBy(rows => rows.Table.Index)];
        var portfolio = new Portfolio(schema, request.Edition, request.Current, common, tables, context);
        var risks = Array.Find(reads, read => read.Field == schema.Risks);
        RequireEnough(portfolio, (ColumnTable?)risks?.Rows);

        Warning[] warnings =
        [
            .. request.Edition.Warnings,
            .. (request.Current?.Warnings ?? []).Select(RiskWarnings.UnderCurrent),
            .. options.Warnings,
            .. reads.SelectMany(read => read.Warnings),
            .. inJson.SelectMany(rows => rows.Warnings),
            .. Overruled(risks, request.Edition),
        ];
        return new(rerate, request.Options with { Risks = RiskTerms.Declared(portfolio.Risks), Portfolio = portfolio }, reads, warnings,
            request.Edition);
    }

    private static Payload WithTables(PortfolioRequest request, Field[] lacking)
    {
        var payload = request.Payload;

        // A workbook by itself has a sheet for each table, where a table of risks would not be enough.
        if (payload.Files is [var only] && Workbook.Is(only.File.Bytes) && only.Table == PortfolioSchema.Declared
            && payload.Workbook is null
            && lacking.Any(table => table.IsRequired))
        {
            payload = payload with { Files = [], Workbook = only.File };
        }

        var files = payload.Files.Select(file => (Table: request.TableNamed(file.Table.Name), file.File)).ToArray();
        return files.Select(file => file.Table).Except(lacking).FirstOrDefault() is { Name: var twice }
            ? throw InvalidInputException.At(twice, $"{twice} is given both as a file and in the request; send it once")
            : (payload with { Files = files }).WithSheetsFor(lacking);
    }

    private static void RequireKnown(JsonMember[] common, PortfolioRequest request, ReadContext context)
    {
        var open = request.Schema.Open;
        if (common.Select(member => member.Name).FirstOrDefault(name => open.Named(name) is null) is { } unknown)
        {
            throw request.Unwanted(unknown, open.Concat(Field.Of(typeof(RerateInput))).Select(field => field.Name));
        }

        request.Schema.Method.ReadPart(JsonMember.Join(common), context);
    }

    // A row in JSON may hold any field, so only its own call can tell what it lacks.
    private static void RequireEnough(Portfolio portfolio, ColumnTable? file)
    {
        var schema = portfolio.Schema;
        if (portfolio.Tables.Count == 0)
        {
            var names = string.Join(", ", schema.AllTables.Select(table => table.Name));
            throw InvalidInputException.At(schema.Risks.Name, $"there is no table; send a part named for any of {names}");
        }

        var columns = schema.Risks.Fields.Where(column => schema.PathOf(schema.Risks, column) is not null)
            .ToLookup(column => file?.ColumnsOf(column).Count > 0);
        string[] given = [.. portfolio.Common.Select(member => member.Name), .. portfolio.Tables.Select(rows => rows.Table.Name),
            .. columns[true].Select(column => schema.PathOf(schema.Risks, column)![0])];
        var hasList = columns[true].Any(column => column is { IsList: true, IsText: true });
        var lacking = schema.Open.FirstOrDefault(field => field.IsRequired && !given.Contains(field.Name, StringComparer.OrdinalIgnoreCase))
            ?? columns[false].FirstOrDefault(column => column.Role is LabelAttribute && !hasList);
        if (lacking is not null && portfolio.Risks is not { File: null })
        {
            throw InvalidInputException.At(lacking.IsTable ? lacking.Name : $"{schema.Risks.Name}.{lacking.Name}", lacking.IsTable
                ? $"{lacking.Name} is missing; send it, with only its header if it has no rows"
                : (MarkedText)$"{schema.Risks.Name} has no column '{lacking.Role?.AlsoNamed ?? lacking.Name}'; map one with `?{lacking.Name}=<COLUMN>`");
        }
    }

    // A call that sent such a field would be refused.
    private static IEnumerable<Warning> Overruled(TableRead? risks, Edition edition) =>
        from heading in risks?.Reports.SelectMany(report => report.IgnoredColumns).Distinct() ?? []
        where edition.Method.Fields.Any(field => edition.Request.Gives(field) && Headings.Key(field.Name) == Headings.Key(heading))
        select new Warning(
            Code.ColumnsIgnored, $"In {risks!.Field.Name}, '{Quote.Short(heading)}' went unused, since the rate book gives it.");
}
