namespace Credibility.Api.Tables;

/// <summary>The file's row number for each row of data, kept as runs, since few rows are skipped.</summary>
internal sealed class RowNumbers
{
    private readonly List<(int Index, int Row)> _runs = [];
    private int _next;

    public int Count { get; private set; }

    public int this[int index]
    {
        get
        {
            var (first, row) = _runs.FindLast(run => run.Index <= index);
            return row + index - first;
        }
    }

    public void Add(int row)
    {
        if (row != _next)
        {
            _runs.Add((Count, row));
        }

        (_next, Count) = (row + 1, Count + 1);
    }

    public void Append(RowNumbers later)
    {
        _runs.AddRange(later._runs.Select(run => (run.Index + Count, run.Row)));
        (_next, Count) = (0, Count + later.Count);
    }
}
