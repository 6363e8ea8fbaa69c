namespace Credibility.Formats.Tables;

internal enum Incident
{
    MissingObservation,
    BlankCell,
    TotalRow,
    PossibleTotal,
    NoteRow,
}

/// <summary>A cell or a row that cannot be read.</summary>
/// <param name="Index">The row of the body that it belongs to.</param>
/// <param name="Slot">The cell's column, or null for the whole row.</param>
/// <param name="Message">Its place in the file, and what to change.</param>
internal sealed record CellFault(int Index, Slot? Slot, string Message);

/// <summary>What reading a run of rows found, besides the rows.</summary>
internal sealed class Findings
{
    private readonly List<int>[] _rows = [.. Enum.GetValues<Incident>().Select(_ => new List<int>())];

    public List<CellFault> Faults { get; } = [];

    public DecimalMarks Marks { get; } = new();

    public bool IsFull => Faults.Count >= InvalidInputException.MostErrors;

    /// <summary>The numbers of the file's rows that it happened to.</summary>
    public List<int> this[Incident incident] => _rows[(int)incident];

    /// <summary>Adds what a later run found. Its rows come after the given number of them.</summary>
    public void Add(Findings later, int rowsBefore)
    {
        CellFault? Shift(CellFault? fault) => fault is null ? null : fault with { Index = fault.Index + rowsBefore };

        Faults.AddRange(later.Faults.Select(fault => Shift(fault)!));
        later.Marks.Doubt = Shift(later.Marks.Doubt);
        Marks.Add(later.Marks);
        foreach (var (ours, theirs) in _rows.Zip(later._rows))
        {
            ours.AddRange(theirs);
        }
    }
}
