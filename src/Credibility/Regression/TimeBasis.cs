namespace Credibility.Regression;

/// <summary>
/// The polynomials 1, t, t²… made orthonormal under a portfolio's weights. All fitting is done on them, since the powers of a
/// calendar year are too nearly parallel to solve for.
/// </summary>
internal sealed class TimeBasis
{
    private readonly double[] _centres;
    private readonly double[] _norms;

    /// <summary>Stieltjes's recurrence: norm[k+1]·p[k+1](t) = (t − centre[k])·p[k](t) − norm[k]·p[k−1](t).</summary>
    public TimeBasis(IReadOnlyList<double> times, double[] weights, int size)
    {
        _centres = new double[size];
        _norms = new double[size];
        var previous = new double[times.Count];
        var current = Enumerable.Repeat(1.0, times.Count).ToArray();
        var all = Enumerable.Range(0, times.Count);
        for (var k = 0; k < size - 1; k++)
        {
            _centres[k] = WeightedMean.Of(all, i => times[i], i => weights[i] * current[i] * current[i]).Value;
            double[] next = [.. all.Select(i => (times[i] - _centres[k]) * current[i] - _norms[k] * previous[i])];
            _norms[k + 1] = Math.Sqrt(Finite.RequireSquares(WeightedMean.Of(all, i => next[i] * next[i], i => weights[i]).Value, true));
            (previous, current) = (current, Array.ConvertAll(next, value => value / _norms[k + 1]));
        }

        ToPowers = new Matrix(size) { [0, 0] = 1 };
        FromPowers = new Matrix(size) { [0, 0] = 1 };
        for (var k = 0; k < size - 1; k++)
        {
            for (var i = 0; i < size; i++)
            {
                ToPowers[i, k + 1] = (Cell(ToPowers, i - 1, k) - _centres[k] * ToPowers[i, k] - _norms[k] * Cell(ToPowers, i, k - 1))
                    / _norms[k + 1];
                FromPowers[i, k + 1] = _norms[i] * Cell(FromPowers, i - 1, k) + _centres[i] * FromPowers[i, k]
                    + (i + 1 < size ? _norms[i + 1] * FromPowers[i + 1, k] : 0);
            }
        }
    }

    public int Size => _norms.Length;

    /// <summary>Turns coefficients on this basis into coefficients of 1, t, t²…</summary>
    public Matrix ToPowers { get; }

    /// <summary>The inverse of <see cref="ToPowers"/>.</summary>
    public Matrix FromPowers { get; }

    public double[] At(double time)
    {
        var values = new double[Size];
        values[0] = 1;
        for (var k = 0; k < Size - 1; k++)
        {
            values[k + 1] = ((time - _centres[k]) * values[k] - (k == 0 ? 0 : _norms[k] * values[k - 1])) / _norms[k + 1];
        }

        return values;
    }

    private static double Cell(Matrix matrix, int row, int column) => row < 0 || column < 0 ? 0 : matrix[row, column];
}
