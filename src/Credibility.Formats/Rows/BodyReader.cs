using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Rows;

/// <summary>Reads the rows under a header, its source's parts side by side, up to the end or the next block.</summary>
internal sealed class BodyReader(Upload upload, ColumnMap map, char? decimalMark)
{
    public Body Read()
    {
        var parts = map.Header.Source.Parts;
        Body? whole = null;
        foreach (var (index, part) in Workers.InOrder(parts, Read).Index())
        {
            using (part.Memory)
            {
                whole ??= new(
                    map.Slots, upload.Context.Memory, (int)Math.Min((long)part.Rows.Count * parts.Count, upload.Context.Limits.Rows));
                upload.RequireRoom((long)(whole.Rows.Count + part.Rows.Count) * map.Layouts.Length);
                whole.Append(part);
                whole.LastPart = index;
            }

            if (whole.Findings is { IsFull: true } or { NextHeader: not null })
            {
                break;
            }
        }

        FillDown(whole!);
        return whole!;
    }

    private Body Read(Source.Part part)
    {
        using var scratch = new Arena();
        var grid = part(scratch);
        var body = new Body(map.Slots, new(), grid.Rows);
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
                new LabelCells(upload, map.Header, grid, data, slot, body.Findings).ReadInto(labels);
            }
            else
            {
                new NumberCells(upload, map.Header, grid, data, slot, body.Findings, decimalMark).ReadInto((NumberColumn)column);
            }
        }

        Outlines.Add(grid, data, [.. Enumerable.Range(0, map.Header.Names.Length).Except(map.Used)], body.Outlines);
        return body;
    }

    private void FillDown(Body body)
    {
        foreach (var column in body.Columns.Where(column => map.FilledDown.Contains(column.Key.Column)).Select(column => column.Value))
        {
            foreach (var row in column.MissingRows().Where(row => row > 0))
            {
                column.Repeat(row);
            }
        }

        // The headings that gave their labels go now.
        body.Remove([.. body.Findings[Incident.NoteRow].Select(number => body.Rows.Span.BinarySearch(number)).Where(index => index >= 0)]);
    }
}
