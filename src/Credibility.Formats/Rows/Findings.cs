using Credibility.Formats.Headers;

namespace Credibility.Formats.Rows;

internal enum Incident
{
    MissingObservation,
    BlankCell,
    TotalRow,
    PossibleTotal,
    NoteRow,
    RatioRow,
    HiddenRowRead,
    HiddenRowSkipped,
    NotChosen,
    RepeatedHeader,
    MergedAmount,
    BareNA,
    ZeroLink,
    BareAmongPercents,
    StruckRow,
    SparseRow,
    SummaryWords,
}

/// <summary>A cell or a row that cannot be read.</summary>
/// <param name="Index">The row of the body that it belongs to.</param>
/// <param name="Slot">The cell's column, or null for the whole row.</param>
/// <param name="Row">Its row's number in the file.</param>
/// <param name="Column">Its column's heading, if it is one cell.</param>
/// <param name="Complaint">What to change.</param>
internal sealed record CellFault(int Index, Slot? Slot, int Row, string? Column, MarkedText Complaint)
{
    public MarkedText Text => Column is null ? $"row {Row} {Complaint}" : (MarkedText)$"row {Row}, column '{Column}': {Complaint}";
}

/// <summary>What reading a run of rows found, besides the rows.</summary>
internal sealed class Findings
{
    private readonly List<int>[] _rows = [.. Enum.GetValues<Incident>().Select(_ => new List<int>())];

    public List<CellFault> Faults { get; } = [];

    public DecimalMarks Marks { get; } = new();

    /// <summary>The cells that have a percent sign, by their rows' numbers.</summary>
    public List<(Slot Slot, int Row)> Percents { get; } = [];

    /// <summary>The columns of flags that say yes or no in words, and so hold no codes.</summary>
    public HashSet<Slot> WordedFlags { get; } = [];

    /// <summary>The columns of flags that were read as codes.</summary>
    public List<Slot> CodedFlags { get; } = [];

    /// <summary>The fields whose default stood in for an empty cell.</summary>
    public HashSet<Field> Defaulted { get; } = [];

    /// <summary>The first cell with each currency, as the fault that it is unless it is the only one.</summary>
    public OrderedDictionary<string, CellFault> Currencies { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A title, heading or note that speaks of thousands or millions.</summary>
    public string? ScaleNote { get; set; }

    /// <summary>The number of the row where a block with other columns starts.</summary>
    public int? NextHeader { get; set; }

    public bool IsFull => Faults.Count >= InvalidInputException.MostErrors;

    /// <summary>The numbers of the file's rows that it happened to.</summary>
    public List<int> this[Incident incident] => _rows[(int)incident];

    /// <summary>The first date that may be two, in a column whose dates do not show whether the month comes first.</summary>
    public CellFault? DateDoubt { get; set; }

    /// <summary>Adds what was found elsewhere. <c>place</c> gives a row's index here, or null if it is gone.</summary>
    public void Add(Findings other, Func<int, int?> place)
    {
        CellFault? Moved(CellFault? fault) => fault is null ? null : place(fault.Index) is { } index ? fault with { Index = index }
            : fault.Slot is null ? fault : null;

        Faults.AddRange(other.Faults.Select(Moved).OfType<CellFault>());
        Marks.Add(other.Marks, Moved(other.Marks.Doubt));
        Percents.AddRange(other.Percents);
        WordedFlags.UnionWith(other.WordedFlags);
        CodedFlags.AddRange(other.CodedFlags);
        Defaulted.UnionWith(other.Defaulted);
        ScaleNote ??= other.ScaleNote;
        NextHeader ??= other.NextHeader;
        DateDoubt ??= Moved(other.DateDoubt);
        foreach (var (currency, first) in other.Currencies)
        {
            Currencies.TryAdd(currency, Moved(first) ?? first);
        }

        foreach (var (ours, theirs) in _rows.Zip(other._rows))
        {
            ours.AddRange(theirs);
        }
    }
}
