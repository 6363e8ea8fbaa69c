namespace Credibility.Multiplicative;

/// <summary>
/// H = XᵀWX + diag(penalties), where X has the indicators of the base and of all levels. The largest factor's levels come last. Their
/// block D is diagonal, so with B between the two parts, only S = A − BᵀD⁻¹B is inverted.
/// </summary>
internal sealed class Information
{
    private readonly int[][] _others;
    private readonly int[] _offsets;
    private readonly int[][] _cellsOfLevel;
    private readonly int _dense;

    /// <summary>The factors come with the largest last.</summary>
    public Information(Factor[] factors, int cells)
    {
        _offsets = [.. factors.Select((_, i) => 1 + factors[..i].Sum(factor => factor.Labels.Count))];
        _others = Array.ConvertAll(factors[..^1], factor => factor.LevelOfCell);
        _dense = _offsets[^1];
        var byLevel = Enumerable.Range(0, cells).ToLookup(cell => factors[^1].LevelOfCell[cell]);
        _cellsOfLevel = [.. Enumerable.Range(0, factors[^1].Labels.Count).Select(level => byLevel[level].ToArray())];
    }

    public int Size => _dense + _cellsOfLevel.Length;

    /// <summary>The place of a factor's first level. The base's is 0.</summary>
    public int Offset(int factor) => _offsets[factor];

    /// <summary>H⁻¹ times the scores, and the diagonal of H⁻¹. Null if H is singular.</summary>
    public (double[] Step, double[] Diagonal)? Solve(double[] weights, double[] penalties, double[] scores, CancellationToken cancellation)
    {
        var schur = Matrix.Diagonal(penalties[.._dense]);
        var reduced = scores[.._dense];
        var scratch = new double[_dense];
        var rows = new (int[] Places, double[] Shares, double Total)[_cellsOfLevel.Length];
        for (var level = 0; level < rows.Length; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            var places = Accumulate(_cellsOfLevel[level], weights, schur, scratch);
            var total = scratch[0] + penalties[_dense + level];
            rows[level] = (places, Array.ConvertAll(places, place => scratch[place] / total), total);
            foreach (var (i, place) in places.Index())
            {
                reduced[place] -= rows[level].Shares[i] * scores[_dense + level];
                for (var j = 0; j <= i; j++)
                {
                    schur[place, places[j]] -= rows[level].Shares[i] * scratch[places[j]];
                }
            }

            Array.ForEach(places, place => scratch[place] = 0);
        }

        if (Covariance.TryInvert(schur) is not { } inverse)
        {
            return null;
        }

        double[] step = [.. inverse * reduced, .. new double[rows.Length]];
        double[] diagonal =
            [.. Enumerable.Range(0, Size).Select(place => place < _dense ? inverse[place, place] : 1 / rows[place - _dense].Total)];
        foreach (var (level, (places, shares, total)) in rows.Index())
        {
            step[_dense + level] = scores[_dense + level] / total;
            for (var i = 0; i < places.Length; i++)
            {
                step[_dense + level] -= shares[i] * step[places[i]];
                for (var j = 0; j < places.Length; j++)
                {
                    diagonal[_dense + level] += shares[i] * inverse[places[i], places[j]] * shares[j];
                }
            }
        }

        return (step, diagonal);
    }

    // Adds one level's cells to the lower triangle of A, and to its row of B. Gives the places in that row that are not 0, in order.
    private int[] Accumulate(int[] cells, double[] weights, Matrix dense, double[] row)
    {
        List<int> touched = [];
        Span<int> places = stackalloc int[_others.Length + 1];
        foreach (var cell in cells)
        {
            for (var i = 0; i < places.Length && weights[cell] > 0; i++)
            {
                var place = places[i] = i == 0 ? 0 : _offsets[i - 1] + _others[i - 1][cell];
                if (row[place] == 0)
                {
                    touched.Add(place);
                }

                row[place] += weights[cell];
                for (var j = 0; j <= i; j++)
                {
                    dense[place, places[j]] += weights[cell];
                }
            }
        }

        return [.. touched.Order()];
    }
}
