using System.Runtime.InteropServices;
using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Rows;

/// <summary>Reads one column of some rows of a grid. A cell whose fault is recorded is left missing.</summary>
internal abstract class CellReader(Upload upload, Header header, Grid grid, List<int> rows, Slot slot, Findings findings)
{
    private readonly int _mostFaults = findings.Faults.Count + InvalidInputException.MostErrors;
    private int _index;

    protected Upload Upload { get; } = upload;

    protected Grid Grid { get; } = grid;

    protected Slot Slot { get; } = slot;

    protected Findings Findings { get; } = findings;

    /// <summary>The grid's rows that are data.</summary>
    protected ReadOnlySpan<int> Rows => CollectionsMarshal.AsSpan(rows);

    /// <summary>The current row of the grid.</summary>
    protected int Row => rows[_index];

    /// <summary>Turns to a cell that needs a closer look. False once there are too many faults to report.</summary>
    protected bool TryLookAt(int index)
    {
        _index = index;
        return Findings.Faults.Count < _mostFaults;
    }

    protected void Note(Incident incident) => Findings[incident].Add(Grid.Number(Row));

    protected CellFault Describe(MarkedText complaint) => new(_index, Slot, Grid.Number(Row), header.Names[Slot.Column], complaint);

    /// <summary>Records that the current cell cannot be read, or the cause if it is a formula without a value.</summary>
    protected void Refuse(MarkedText complaint)
    {
        var text = Grid.Text(Row, Slot.Column);
        Findings.Faults.Add(Describe(text is Grid.Uncalculated
            ? $"is a formula that has never been calculated; open the workbook in a spreadsheet and save it, or write the values"
            : (MarkedText)$"'{Quote.Short(text)}' {complaint}"));
    }
}
