using System.Runtime.InteropServices;
using Credibility.Columns;

namespace Credibility.Observations;

/// <summary>The tree that rows' labels make, from the first column down. Nodes are numbered in order of first appearance.</summary>
internal sealed class Hierarchy
{
    private readonly IReadOnlyList<LabelColumn> _columns;
    private readonly List<List<Node>> _levels = [];
    private readonly Buffer<int> _nodeOfRow;

    public Hierarchy(ObservationColumns rows, CancellationToken cancellation)
    {
        _columns = rows.Labels;
        _nodeOfRow = new(rows.Memory);
        _nodeOfRow.Extend(rows.Count).Clear();
        foreach (var column in _columns)
        {
            cancellation.ThrowIfCancellationRequested();
            _levels.Add(Descend(column));
        }
    }

    /// <summary>Each row's node at the lowest level.</summary>
    public ReadOnlySpan<int> LeafOfRow => _nodeOfRow.Span;

    public int Leaves => _levels[^1].Count;

    public int Nodes => _levels.Sum(level => level.Count);

    public Parents ParentsOf(int level) => new([.. _levels[level].Select(node => node.Parent)], level == 0 ? 1 : _levels[level - 1].Count);

    public int[] RowOfEachLeaf()
    {
        var rows = new int[Leaves];
        for (var row = 0; row < _nodeOfRow.Count; row++)
        {
            rows[_nodeOfRow[row]] = row;
        }

        return rows;
    }

    public string Label(int level, int node) => _columns[level].Labels[_levels[level][node].Label];

    public string[] Path(int level, int node)
    {
        var path = new string[level + 1];
        for (; level >= 0; level--)
        {
            path[level] = Label(level, node);
            node = _levels[level][node].Parent;
        }

        return path;
    }

    // Most labels have one parent, so only those under a second are hashed.
    private List<Node> Descend(LabelColumn column)
    {
        List<Node> nodes = [];
        var firstNodes = new int?[column.Labels.Count];
        var laterNodes = new Dictionary<Node, int?>();
        var nodeOfRow = _nodeOfRow.Span;
        for (var row = 0; row < nodeOfRow.Length; row++)
        {
            var node = new Node(nodeOfRow[row], column.Numbers[row]);
            ref var number = ref firstNodes[node.Label];
            if (number is { } first && nodes[first] != node)
            {
                number = ref CollectionsMarshal.GetValueRefOrAddDefault(laterNodes, node, out _);
            }

            if (number is null)
            {
                number = nodes.Count;
                nodes.Add(node);
            }

            nodeOfRow[row] = number.Value;
        }

        return nodes;
    }

    private readonly record struct Node(int Parent, int Label);
}
