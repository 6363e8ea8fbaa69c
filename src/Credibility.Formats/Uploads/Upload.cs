using Credibility.Dates;
using Credibility.Formats.Text;

namespace Credibility.Formats.Uploads;

/// <summary>A file to be read as a table.</summary>
/// <param name="Table">The input's field that the rows go to.</param>
/// <param name="File">Its bytes.</param>
/// <param name="Options">What the query says about it.</param>
/// <param name="Names">The columns of a row's list field, such as the groupings for its groups.</param>
/// <param name="Context">The request's limits, memory and cancellation.</param>
internal sealed record Upload(
    Field Table, Content File, TableOptions Options, Func<Field, IReadOnlyList<string>?> Names, ReadContext Context)
{
    /// <summary>Whether other sheets of the file hold the request's other tables.</summary>
    public bool SharesWorkbook { get; init; }

    public DateOrder? DateOrder { get; init; } = Options.DateOrder;

    public IReadOnlyList<Field> Row => Table.Fields;

    public IReadOnlyList<Field> Measures { get; } = [.. Table.Fields.WithRole<MeasureAttribute>()];

    /// <summary>Whether a row with a missing figure is a missing observation, and no fault.</summary>
    public bool IsObservations => Measures.Count > 0;

    /// <summary>Whether each row is a claim, or a line of one.</summary>
    public bool IsClaims => Row.Any(each => each.Role is IdAttribute);

    /// <summary>The field that makes its rows the cells of a triangle, if it has one.</summary>
    public Field? Age { get; } = Table.Fields.WithRole<AgeAttribute>().FirstOrDefault();

    public bool StacksSheets => Options.Sheet is { } sheet && (sheet == "*" || sheet.Contains(','));

    public Field? Period => Row.WithRole<PeriodAttribute>().FirstOrDefault();

    public Field? Weight => Row.WithRole<WeightAttribute>().FirstOrDefault();

    /// <summary>Whether an observation is missing without this field.</summary>
    public bool IsFigure(Field field) => IsObservations && field.Role is MeasureAttribute or WeightAttribute;

    public bool MayBeWide => IsObservations || Period is not null;

    /// <summary>The one figure that every row needs, if there is just one. It is what columns headed by years alone hold.</summary>
    public Field? SoleFigure => Row.Where(each => each.IsRequired && MayBeByPeriod(each)).ToArray() is [var only] ? only : null;

    /// <summary>Whether a wide file may have a column of this field for each period.</summary>
    public bool MayBeByPeriod(Field field) =>
        !field.IsList && (IsObservations ? IsFigure(field) : Period is not null && field.Kind == typeof(double));

    public InvalidInputException Invalid(MarkedText text, Field? field = null, int? row = null) => new(
    [
        InputError.At(field is null ? Table.Name : $"{Table.Name}.{field.Name}", text) with
        {
            Place = new() { Table = Table.Name, Row = row },
        },
    ]);

    public RefusalException Unreadable(MarkedText text) => new(Code.UnreadableFile, text, Table.Name);

    public RefusalException NotRead(string kind) => Unreadable($"The file is {kind}, which is not read here. Save it as xlsx or CSV.");

    public void RequireRoom(long rows)
    {
        if (Context.Limits.Of(Table.Cap) is var most && rows > most)
        {
            throw RefusalException.TooLarge($"The number of rows in {Table.Name}", most, $"{Table.Cap}");
        }
    }
}
