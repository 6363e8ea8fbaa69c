using Credibility.Api.Reading;
using Credibility.Observations;

namespace Credibility.Api.Tables;

/// <summary>Some rows of the input, with the file's row number for each.</summary>
internal sealed record Rows(object Items, RowNumbers Numbers, Findings Findings);

/// <summary>Reads a file's rows, its parts side by side.</summary>
internal abstract class RowReader
{
    public static RowReader For(TableRequest request, ColumnMap map) =>
        (RowReader)Activator.CreateInstance(typeof(RowReader<>).MakeGenericType(request.Row.Type), request, map)!;

    /// <summary>Numbers that could be read both ways are read with the given mark, or else with a point.</summary>
    public abstract Rows Read(char? decimalMark);
}

internal sealed class RowReader<TRow>(TableRequest request, ColumnMap map) : RowReader
{
    public override Rows Read(char? decimalMark)
    {
        var parts = map.Header.Source.Parts;
        var (rows, numbers, findings) = (default(RowList<TRow>.Builder), new RowNumbers(), new Findings());
        Rows ReadOne(Func<Grid> open) => ReadPart(open, decimalMark);
        foreach (var part in parts.Count == 1 ? parts.Select(ReadOne) : Hosting.Workers.InOrder(parts, ReadOne))
        {
            findings.Add(part.Findings, rows.Count);
            rows.Append((IReadOnlyList<TRow>)part.Items);
            numbers.Append(part.Numbers);
            request.RequireRoom(rows.Count);
            if (findings.IsFull)
            {
                break;
            }
        }

        return new(rows.ToList(), numbers, findings);
    }

    private Rows ReadPart(Func<Grid> open, char? decimalMark)
    {
        using var grid = open();
        var findings = new Findings();
        var cells = new CellReader(request, map.Header, grid, decimalMark, findings);
        var (screen, filler) = (new RowScreen(request, map, grid, findings), new RowFiller<TRow>(request, grid, cells, findings));
        var (rows, numbers) = (default(RowList<TRow>.Builder), new RowNumbers());
        var repeats = RepeatRows.For(request, map, grid, cells);
        while (grid.MoveNext())
        {
            if (repeats is not null && repeats.TryRead(out var repeat) && repeat is TRow typed)
            {
                rows.Add(typed);
                numbers.Add(grid.Row);
                continue;
            }

            request.Context.Cancellation.ThrowIfCancellationRequested();
            request.RequireRoom(rows.Count);
            if (findings.IsFull)
            {
                break;
            }

            if (grid.Row > map.Header.Row && screen.IsData(rows.Count))
            {
                foreach (var layout in map.Layouts)
                {
                    cells.Index = rows.Count;
                    var row = filler.Fill(layout);
                    rows.Add(row);
                    if (row is Observation observation && findings[Incident.PossibleTotal].Count == 0)
                    {
                        repeats?.Learn(observation);
                    }
                }

                numbers.Add(grid.Row);
            }
        }

        return new(rows.ToList(), numbers, findings);
    }
}
