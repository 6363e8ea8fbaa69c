using Credibility.Columns;
using Credibility.Formats.Writing;

namespace Credibility.Api.Rerating;

/// <summary>Writes the route's fields that a row gives, as members of a JSON object, each with a comma after it.</summary>
internal delegate void RowWriter(int row, OutputBuffer json);

/// <summary>A table whose rows each belong to a risk.</summary>
internal abstract class RiskRows(Field table)
{
    public Field Table { get; } = table;

    /// <summary>Each row's risk. Null if the rows have no labels.</summary>
    public abstract LabelColumn? Labels { get; }

    /// <summary>For the table of risks, what its rows say beside the route's fields.</summary>
    public abstract ColumnTable<BookRisk> Terms { get; }

    /// <summary>The labels of other factors than these are left out, since they are for another edition.</summary>
    public abstract RowWriter Writer(IReadOnlyList<string> factors);

    /// <summary>Adds the place in a file to a fault that names one of its rows.</summary>
    public virtual InputError Locate(InputError error) => error;
}
