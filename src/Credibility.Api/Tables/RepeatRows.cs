using Credibility.Observations;

namespace Credibility.Api.Tables;

/// <summary>
/// A short cut for most rows of a long text table: those with the group of the row before, a period seen earlier, and plain
/// numbers. Their labels have already passed every check. Any other row takes the general way, and both give the same result.
/// </summary>
internal sealed class RepeatRows
{
    private const int MostPeriods = 256;

    private readonly CsvGrid _grid;
    private readonly CellReader _cells;
    private readonly (int Group, int Period, int Value, int Loss, int Weight, int Count) _columns;
    private readonly List<string> _periods = [];
    private string? _group;
    private int _period;

    private RepeatRows(ColumnMap map, CsvGrid grid, CellReader cells)
    {
        int Column(string field) => map.Layouts[0].Bindings.FirstOrDefault(binding => binding.Field.Name == field)?.Columns[0] ?? -1;
        (_grid, _cells) = (grid, cells);
        _columns = (Column("group"), Column("period"), Column("value"), Column("loss"), Column("weight"), map.Header.Names.Length);
    }

    public static RepeatRows? For(TableRequest request, ColumnMap map, Grid grid, CellReader cells) =>
        request.Row.Type == typeof(Observation) && !map.IsWide && grid is CsvGrid text ? new(map, text, cells) : null;

    /// <summary>Notes the labels of a row that the general way read without remark.</summary>
    public void Learn(in Observation row)
    {
        _group = row.Group;
        if (row.Period is { } period && (_period = _periods.IndexOf(period)) < 0 && _periods.Count < MostPeriods)
        {
            _period = _periods.Count;
            _periods.Add(period);
        }
    }

    public bool TryRead(out Observation row)
    {
        row = default;
        var weight = 1.0;
        if (_group is null || _grid.Width != _columns.Count || _grid.StrayQuote >= 0 || !_grid.Text(_columns.Group).SequenceEqual(_group)
            || (_columns.Period >= 0 && (++_period >= _periods.Count || !_grid.Text(_columns.Period).SequenceEqual(_periods[_period])))
            || !_cells.TryPlain(_grid.Text(Math.Max(_columns.Value, _columns.Loss)), out var amount)
            || (_columns.Weight >= 0 && !_cells.TryPlain(_grid.Text(_columns.Weight), out weight)))
        {
            return false;
        }

        row = new()
        {
            Group = _group,
            Period = _columns.Period >= 0 ? _periods[_period] : null,
            Value = _columns.Value >= 0 ? amount : null,
            Loss = _columns.Loss >= 0 ? amount : null,
            Weight = weight,
        };
        return true;
    }
}
