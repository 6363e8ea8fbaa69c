using Credibility.Formats.Headers;

namespace Credibility.Formats.Rows;

/// <summary>The rows of data under a header, as a typed column for each column that is used.</summary>
internal sealed class Body(IEnumerable<Slot> slots, Arena memory, int capacity)
{
    public Dictionary<Slot, Column> Columns { get; } = slots.ToDictionary(slot => slot, slot => Column.For(slot.Field, memory, capacity));

    /// <summary>Each row's number in the file.</summary>
    public Buffer<int> Rows { get; } = new(memory, capacity);

    /// <summary>Each row's <see cref="Formats.Rows.Outlines"/>; none if every column is used.</summary>
    public Buffer<ulong> Outlines { get; } = new(memory, capacity);

    public Findings Findings { get; } = new();

    public Arena Memory => memory;

    /// <summary>The part of the source in which the next block's header is.</summary>
    public int LastPart { get; set; }

    public void Append(Body later)
    {
        Findings.Add(later.Findings, Rows.Count);
        Rows.Add(later.Rows.Span);
        Outlines.Add(later.Outlines.Span);
        foreach (var (slot, column) in Columns)
        {
            column.Append(later.Columns[slot]);
        }
    }

    /// <summary>Leaves out some rows, with the faults of their cells.</summary>
    public void Remove(HashSet<int> indices)
    {
        if (indices.Count == 0)
        {
            return;
        }

        int[] removed = [.. indices.Order()];
        int[] kept = [.. Enumerable.Range(0, Rows.Count).Where(index => !indices.Contains(index))];
        foreach (var (slot, column) in Columns)
        {
            var shorter = Columns[slot] = Column.For(slot.Field, memory, kept.Length);
            Array.ForEach(kept, index => shorter.Add(column, index));
        }

        Keep(Rows, kept);
        Keep(Outlines, Outlines.Count > 0 ? kept : []);
        Findings.Faults.RemoveAll(fault => fault.Slot is not null && indices.Contains(fault.Index));
        Findings.Renumber(index => index - (Array.BinarySearch(removed, index) is var at && at < 0 ? ~at : at));
    }

    /// <summary>A fault in one cell, which was found after its column was read.</summary>
    public CellFault Fault(int index, Slot slot, Header header, string complaint) =>
        new(index, slot, $"row {Rows[index]}, column '{header.Names[slot.Column]}': {complaint}");

    private static void Keep<T>(Buffer<T> values, int[] kept) where T : unmanaged
    {
        for (var i = 0; i < kept.Length; i++)
        {
            values[i] = values[kept[i]];
        }

        values.CutTo(kept.Length);
    }
}
