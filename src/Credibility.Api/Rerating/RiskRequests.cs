using Credibility.Formats.Writing;

namespace Credibility.Api.Rerating;

/// <summary>Writes for each risk the very request that a single call would send, to an edition with these factors.</summary>
internal sealed class RiskRequests(WholeBook book, Roster roster, IReadOnlyList<string> factors)
{
    private readonly byte[] _common = JsonPieces.Of(book.Common)[1..^1];
    private readonly RowWriter? _ownRow = book.Risks?.Writer(factors);

    private readonly (RiskRows Rows, byte[] Opening, RowWriter Write)[] _tables =
        [.. book.RouteTables.Select(rows => (rows, (byte[])[.. JsonPieces.Name(rows.Table.Name), (byte)'['], rows.Writer([])))];

    /// <summary>It replaces what the buffer held.</summary>
    public void Write(int risk, OutputBuffer json)
    {
        json.Retract(json.Written.Length);
        json.Write("{"u8);
        _ownRow?.Invoke(risk, json);
        var givesFields = json.Written.Length > 1;
        for (var table = 0; table < _tables.Length; table++)
        {
            // A table without a row for the risk is empty, unless the risk's own row may stand in for it.
            var (source, opening, write) = _tables[table];
            var rows = roster.Rows(table, risk);
            if (rows.IsEmpty && givesFields && !source.Table.IsRequired)
            {
                continue;
            }

            json.Write(opening);
            foreach (var row in rows)
            {
                json.Write("{"u8);
                write(row, json);
                json.Close("},"u8);
            }

            json.Close("],"u8);
        }

        json.Write(_common);
        json.Close("}"u8);
    }

    /// <summary>A fault's place in what was sent. One that is in none of the route's tables is in the risk's own row.</summary>
    public InputError Locate(InputError error, int risk)
    {
        var table = Array.FindIndex(_tables, each => each.Rows.Table.Name == error.Path.Split('.', '[')[0]);
        return table >= 0 && !roster.Rows(table, risk).IsEmpty
            ? _tables[table].Rows.Locate(error with { Path = RowPath.Renumbered(error.Path, roster.Rows(table, risk).ToArray()) })
            : book.Risks?.Locate(error with { Path = $"{book.Form.Risks.Name}[{risk}].{error.Path}" }) ?? error;
    }
}
