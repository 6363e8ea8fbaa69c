using Credibility.Api.Problems;
using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

/// <summary>A table to be read from a file.</summary>
/// <param name="Table">The input's field that the rows go to.</param>
/// <param name="Options">What the query says about the file.</param>
/// <param name="Names">The columns of a row's list field, such as the groupings for its groups.</param>
/// <param name="Context">The request's limits and cancellation.</param>
internal sealed record TableRequest(Field Table, TableOptions Options, Func<string, IReadOnlyList<string>?> Names, ReadContext Context)
{
    public Shape Row => Table.Shape.Item!;

    /// <summary>Whether a row with a missing figure is a missing observation, and no fault.</summary>
    public bool IsObservations => Table.Name == "observations";

    public bool IsMeasure(Field field) => IsObservations && field.Name is "value" or "loss" or "weight" or "counts" or "values";

    public InvalidInputException Invalid(string message, Field? field = null) =>
        new(field is null ? Table.Name : $"{Table.Name}.{field.Name}", message);

    public RefusalException Unreadable(string message) => new(400, "unreadable-file", message, Table.Name);

    public void RequireRoom(int rows)
    {
        if (rows > Context.Limits.Rows)
        {
            throw RefusalException.TooLarge($"The number of rows in {Table.Name}", Context.Limits.Rows, nameof(Context.Limits.Rows));
        }
    }
}
