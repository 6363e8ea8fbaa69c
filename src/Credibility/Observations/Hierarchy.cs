namespace Credibility.Observations;

/// <summary>The tree that rows' label paths make. The table's groups are the nodes of the lowest level.</summary>
internal sealed class Hierarchy
{
    private readonly Numbering<Node>[] _levels;

    private Hierarchy(Numbering<Node>[] levels, ObservationTable table) => (_levels, Table) = (levels, table);

    public ObservationTable Table { get; }

    public int Nodes => _levels.Sum(level => level.Count);

    public static Hierarchy Of(IReadOnlyList<GroupedObservation> observations, int depth, CancellationToken cancellation)
    {
        Numbering<Node>[] levels = [.. Enumerable.Range(0, depth).Select(_ => new Numbering<Node>())];
        var periods = new Numbering<string>();
        var rows = new ObservationTable.Builder(observations.Count);
        foreach (var row in observations)
        {
            cancellation.ThrowIfCancellationRequested();
            var node = 0;
            for (var level = 0; level < depth; level++)
            {
                node = levels[level].Number(new(node, row.Groups[level]));
            }

            Calculation.RequireRoom(levels[^1].Count, figuresEach: 4 + depth);
            rows.Add(node, periods.NumberPeriod(row.Period), row.Weight, row.PerWeight());
        }

        return new(levels, rows.Build(levels[^1].Count));
    }

    public List<Warning> Warnings() =>
        RowWarnings.Of(Table.MergedRows, _levels.Select(level => level.Labels.Select(node => node.Label).ToArray()));

    public Parents ParentsOf(int level) =>
        new([.. _levels[level].Labels.Select(node => node.Parent)], level == 0 ? 1 : _levels[level - 1].Count);

    public string[] Path(int level, int node)
    {
        var path = new string[level + 1];
        for (; level >= 0; level--)
        {
            (node, path[level]) = _levels[level].Labels[node];
        }

        return path;
    }

    private readonly record struct Node(int Parent, string Label);
}
