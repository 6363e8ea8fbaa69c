using Credibility.Formats.Grids;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>The rows of data under a header, as a typed column for each column that is used.</summary>
internal sealed class Body(IEnumerable<Slot> slots, Arena memory, int capacity)
{
    public Dictionary<Slot, Column> Columns { get; } = slots.ToDictionary(slot => slot, slot => Column.For(slot.Field, memory, capacity));

    /// <summary>Each row's number in the file.</summary>
    public Buffer<int> Rows { get; } = new(memory, capacity);

    public Findings Findings { get; init; } = new();

    /// <summary>Reads a file's parts side by side. Numbers that read both ways take the given mark, or else a point.</summary>
    public static Body Read(Upload upload, ColumnMap map, char? decimalMark)
    {
        var parts = map.Header.Source.Parts;
        Body? whole = null;
        foreach (var (part, memory) in Workers.InOrder(parts, part => Read(upload, map, part, decimalMark)))
        {
            using (memory)
            {
                whole ??= new(
                    map.Slots, upload.Context.Memory, (int)Math.Min((long)part.Rows.Count * parts.Count, upload.Context.Limits.Rows));
                upload.RequireRoom((long)(whole.Rows.Count + part.Rows.Count) * map.Layouts.Length);
                whole.Append(part);
            }

            if (whole.Findings.IsFull)
            {
                break;
            }
        }

        return whole!;
    }

    private static (Body Part, Arena Memory) Read(Upload upload, ColumnMap map, Source.Part part, char? decimalMark)
    {
        using var scratch = new Arena();
        var grid = part(scratch);
        var memory = new Arena();
        var body = new Body(map.Slots, memory, grid.Rows);
        var data = new RowSorter(upload, map, grid, body.Findings).DataRows();
        foreach (var row in data)
        {
            body.Rows.Add(grid.Number(row));
        }

        var cells = new CellReader(upload, map.Header, grid, data, decimalMark, body.Findings);
        foreach (var (slot, column) in body.Columns)
        {
            upload.Context.Cancellation.ThrowIfCancellationRequested();
            cells.Read(slot, column);
        }

        return (body, memory);
    }

    private void Append(Body later)
    {
        Findings.Add(later.Findings, Rows.Count);
        Rows.Add(later.Rows.Span);
        foreach (var (slot, column) in Columns)
        {
            column.Append(later.Columns[slot]);
        }
    }
}
