using Credibility.Columns;
using Credibility.Dates;
using Credibility.Formats.Json;
using Credibility.Formats.Tables;

namespace Credibility.Api.Rerating;

/// <summary>A table whose rows each belong to a risk, from a file or from JSON.</summary>
internal sealed record RiskRows(Field Table, ColumnTable Columns, int Count)
{
    /// <summary>Null for JSON.</summary>
    public TableRead? File { get; init; }

    /// <summary>By row, what JSON gave that no column holds. The risk's own call reads it, or refuses it.</summary>
    public ILookup<int, JsonMember>? Rest { get; init; }

    /// <summary>Each row's risk. Null if the rows have no labels.</summary>
    public LabelColumn? Labels => Columns.ColumnOf<LabelColumn>(PortfolioSchema.Label.Name);

    public static RiskRows Of(TableRead read) => new(read.Field, (ColumnTable)read.Rows, ((ColumnTable)read.Rows).Count) { File = read };

    /// <summary>
    /// The route's fields that its rows give. The labels of other factors than these are left out, since they are for another edition.
    /// <c>periods</c> are those that the request names.
    /// </summary>
    public RowSource Source(PortfolioSchema schema, IReadOnlyList<string> factors, IReadOnlySet<string> periods) => RowSource.For(
        Table == schema.Risks ? schema.Method.InputType : Table.Kind,
        from column in Table.Fields
        let path = schema.PathOf(Table, column)
        let cells = Columns.ColumnsOf(column)
        where path is not null && cells.Count > 0 && (path[0] != schema.Map?.Name || factors.Contains(path[1]))
        select new FieldCells(path, File is not null && column.Role is DatedAttribute ? [Settled((LabelColumn)cells[0], periods)] : cells),
        Rest);

    /// <summary>Adds the place in a file to a fault that names one of its rows.</summary>
    public InputError Locate(InputError error) => File?.Locate(error) ?? error;

    // The whole column may show that 03/04/2024 is in April, where one risk's few dates would not. A period's own label stays as it is.
    private LabelColumn Settled(LabelColumn dates, IReadOnlySet<string> periods)
    {
        string[] distinct = [.. dates.Labels.Distinct().Where(label => !periods.Contains(label))];
        if (TimeLabel.Readings(distinct) is not [var only])
        {
            return dates;
        }

        var days = distinct.Zip(only).Where(label => label.Second?.Kind == TimeKind.Day)
            .ToDictionary(label => label.First, label => $"{label.Second!.Value.Start:O}");
        var settled = new LabelColumn(Columns.Memory, new(), dates.Count);
        for (var row = 0; row < dates.Count; row++)
        {
            settled.Add(dates[row] is { } label ? days.GetValueOrDefault(label, label) : null);
        }

        return settled;
    }
}
