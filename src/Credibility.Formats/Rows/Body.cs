using Credibility.Formats.Headers;

namespace Credibility.Formats.Rows;

/// <summary>The rows of data under a header. A stage that changes anything returns a new body.</summary>
/// <param name="Columns">A typed column for each column that is read.</param>
/// <param name="Rows">Each row's number in the file.</param>
/// <param name="Findings">All else that the stages have found.</param>
/// <param name="Memory">The arena that holds it.</param>
internal sealed record Body(IReadOnlyDictionary<Slot, Column> Columns, Buffer<int> Rows, Findings Findings, Arena Memory)
{
    /// <summary>The part of the source in which the next block's header is.</summary>
    public int LastPart { get; init; }

    public static Body Empty(IEnumerable<Slot> slots, Arena memory, int capacity) =>
        new(slots.ToDictionary(slot => slot, slot => Column.For(slot.Field, memory, capacity)), new(memory, capacity), new(), memory);

    public Body With(Findings more)
    {
        var findings = new Findings();
        findings.Add(Findings, index => index);
        findings.Add(more, index => index);
        return this with { Findings = findings };
    }

    /// <summary>Without the rows of these numbers, or the faults of their cells.</summary>
    public Body Without(IEnumerable<int> numbers)
    {
        var gone = numbers.Where(number => Rows.Span.BinarySearch(number) >= 0).ToHashSet();
        if (gone.Count == 0)
        {
            return this;
        }

        int[] kept = [.. Enumerable.Range(0, Rows.Count).Where(index => !gone.Contains(Rows[index]))];
        var shorter = Empty(Columns.Keys, Memory, kept.Length) with { LastPart = LastPart };
        Array.ForEach(kept, index => shorter.Rows.Add(Rows[index]));
        foreach (var (slot, column) in shorter.Columns)
        {
            var longer = Columns[slot];
            Array.ForEach(kept, index => column.Add(longer, index));
        }

        shorter.Findings.Add(Findings, index => Array.BinarySearch(kept, index) is >= 0 and var place ? place : null);
        shorter.Findings[Incident.PossibleTotal].RemoveAll(gone.Contains);
        return shorter;
    }

    /// <summary>A fault in one cell, which was found after its column was read.</summary>
    public CellFault Fault(int index, Slot slot, Header header, MarkedText complaint) =>
        new(index, slot, Rows[index], header.Names[slot.Column], complaint);
}
