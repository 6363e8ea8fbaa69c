using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Rows;

/// <summary>Reads the rows under a header, its source's parts side by side, up to the end or the next block.</summary>
internal sealed class BodyReader(Upload upload, ColumnMap map, char? decimalMark)
{
    private readonly Slot[] _slots = [.. map.Slots, .. map.UnusedIds];

    public Body Read()
    {
        var parts = map.Header.Source.Parts;
        Body? whole = null;
        foreach (var (index, part) in Workers.InOrder(parts, Read).Index())
        {
            using (part.Memory)
            {
                whole ??= Body.Empty(
                    _slots, upload.Context.Memory, (int)Math.Min((long)part.Rows.Count * parts.Count, upload.Context.Limits.Rows));
                upload.RequireRoom((long)(whole.Rows.Count + part.Rows.Count) * map.Layouts.Length);
                whole = Append(whole, part) with { LastPart = index };
            }

            if (whole.Findings is { IsFull: true } or { NextHeader: not null })
            {
                break;
            }
        }

        return FillDown(whole!);
    }

    private static Body Append(Body whole, Body part)
    {
        var before = whole.Rows.Count;
        whole.Findings.Add(part.Findings, index => before + index);
        whole.Rows.Add(part.Rows.Span);
        foreach (var (slot, column) in whole.Columns)
        {
            column.Append(part.Columns[slot]);
        }

        return whole;
    }

    private Body Read(Source.Part part)
    {
        using var scratch = new Arena();
        var grid = part(scratch);
        var body = Body.Empty(_slots, new(), grid.Rows);
        var data = new RowSorter(upload, map, grid, body.Findings).DataRows();
        var numbers = body.Rows.Extend(data.Count);
        for (var index = 0; index < numbers.Length; index++)
        {
            numbers[index] = grid.Number(data[index]);
        }

        foreach (var (slot, column) in body.Columns)
        {
            upload.Context.Cancellation.ThrowIfCancellationRequested();
            if (column is LabelColumn labels)
            {
                // A column that is not used is never at fault.
                new LabelCells(upload, map.Header, grid, data, slot, map.UnusedIds.Contains(slot) ? new() : body.Findings).ReadInto(labels);
            }
            else
            {
                new NumberCells(upload, map.Header, grid, data, slot, body.Findings, decimalMark).ReadInto((NumberColumn)column);
            }
        }

        return body;
    }

    private Body FillDown(Body body)
    {
        foreach (var column in body.Columns.Where(column => map.FilledDown.Contains(column.Key.Column)).Select(column => column.Value))
        {
            foreach (var row in column.MissingRows().Where(row => row > 0))
            {
                column.Repeat(row);
            }
        }

        // The headings that gave their labels go now.
        return body.Without(body.Findings[Incident.NoteRow]);
    }
}
