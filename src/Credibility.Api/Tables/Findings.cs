namespace Credibility.Api.Tables;

/// <summary>Something that happened to some rows: how often, and where first.</summary>
internal struct Tally
{
    public int Count { get; private set; }

    public int FirstRow { get; private set; }

    public void Add(int row, int count = 1) => (FirstRow, Count) = (Count == 0 ? row : FirstRow, Count + count);

    public void Add(Tally other) => Add(other.FirstRow, other.Count);
}

internal enum Incident
{
    MissingObservation,
    BlankCell,
    TotalRow,
    PossibleTotal,
    NoteRow,
}

/// <summary>What reading a run of rows found, besides the rows.</summary>
internal sealed class Findings
{
    private readonly Tally[] _tallies = new Tally[Enum.GetValues<Incident>().Length];

    public List<CellFault> Faults { get; } = [];

    public DecimalMarks Marks { get; } = new();

    /// <summary>The sum of the amounts, and the last one, which show a total row that has no label.</summary>
    public (double Sum, double Last) Amounts { get; set; }

    /// <summary>The first cell of counts that holds a fraction.</summary>
    public CellFault? FractionalCount { get; set; }

    public bool IsFull => Faults.Count >= InvalidInputException.MostErrors;

    public ref Tally this[Incident incident] => ref _tallies[(int)incident];

    /// <summary>Adds what a later run found. Its row indices start after the given number of rows.</summary>
    public void Add(Findings later, int rowsBefore)
    {
        CellFault? Shift(CellFault? fault) => fault is null ? null : fault with { Index = fault.Index + rowsBefore };
        Faults.AddRange(later.Faults.Select(fault => Shift(fault)!));
        later.Marks.Doubt = Shift(later.Marks.Doubt);
        Marks.Add(later.Marks);
        Amounts = later.Amounts.Sum == 0 ? Amounts : (Amounts.Sum + later.Amounts.Sum, later.Amounts.Last);
        FractionalCount ??= Shift(later.FractionalCount);
        foreach (var incident in Enum.GetValues<Incident>())
        {
            this[incident].Add(later[incident]);
        }
    }
}
