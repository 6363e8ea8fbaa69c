using Credibility.Formats.Headers;

namespace Credibility.Formats.Rows;

internal enum Incident
{
    MissingObservation,
    BlankCell,
    TotalRow,
    PossibleTotal,
    NoteRow,
    HiddenRowRead,
    HiddenRowSkipped,
    RepeatedHeader,
    MergedAmount,
    BareNA,
    ZeroLink,
    BareAmongPercents,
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

    /// <summary>The cells that have a percent sign, by their rows' numbers.</summary>
    public List<(Slot Slot, int Row)> Percents { get; } = [];

    /// <summary>The columns of flags that say yes or no in words, and so hold no codes.</summary>
    public HashSet<Slot> WordedFlags { get; } = [];

    /// <summary>The first cell with each currency, as the fault that it is unless it is the only one.</summary>
    public OrderedDictionary<string, CellFault> Currencies { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A title, heading or note that speaks of thousands or millions.</summary>
    public string? ScaleNote { get; set; }

    /// <summary>The number of the row where a block with other columns starts.</summary>
    public int? NextHeader { get; set; }

    public bool IsFull => Faults.Count >= InvalidInputException.MostErrors;

    /// <summary>The numbers of the file's rows that it happened to.</summary>
    public List<int> this[Incident incident] => _rows[(int)incident];

    /// <summary>Adds what a later run found. Its rows come after the given number of them.</summary>
    public void Add(Findings later, int rowsBefore)
    {
        later.Renumber(index => index + rowsBefore);
        Faults.AddRange(later.Faults);
        Marks.Add(later.Marks);
        Percents.AddRange(later.Percents);
        WordedFlags.UnionWith(later.WordedFlags);
        ScaleNote ??= later.ScaleNote;
        NextHeader ??= later.NextHeader;
        foreach (var (currency, first) in later.Currencies)
        {
            Currencies.TryAdd(currency, first);
        }

        foreach (var (ours, theirs) in _rows.Zip(later._rows))
        {
            ours.AddRange(theirs);
        }
    }

    public void Renumber(Func<int, int> index)
    {
        CellFault Moved(CellFault fault) => fault with { Index = index(fault.Index) };

        Marks.Doubt = Marks.Doubt is null ? null : Moved(Marks.Doubt);
        for (var i = 0; i < Faults.Count; i++)
        {
            Faults[i] = Moved(Faults[i]);
        }

        for (var i = 0; i < Currencies.Count; i++)
        {
            Currencies.SetAt(i, Moved(Currencies.GetAt(i).Value));
        }
    }
}
