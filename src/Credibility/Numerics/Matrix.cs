namespace Credibility.Numerics;

/// <summary>
/// A small square matrix, whose copies share their cells. A fit makes several for each group, where MathNet's cost too much to create.
/// </summary>
internal readonly struct Matrix(int size)
{
    private readonly double[] _cells = new double[size * size];

    public int Size { get; } = size;

    public ref double this[int row, int column] => ref _cells[row * Size + column];

    public static Matrix operator +(Matrix left, Matrix right)
    {
        var sum = new Matrix(left.Size);
        sum.Add(left);
        sum.Add(right);
        return sum;
    }

    public static Matrix operator *(double factor, Matrix matrix)
    {
        var product = new Matrix(matrix.Size);
        product.Add(matrix, factor);
        return product;
    }

    public static Matrix operator *(Matrix left, Matrix right)
    {
        var product = new Matrix(left.Size);
        for (var i = 0; i < left.Size; i++)
        {
            for (var k = 0; k < left.Size; k++)
            {
                for (var j = 0; j < left.Size; j++)
                {
                    product[i, j] += left[i, k] * right[k, j];
                }
            }
        }

        return product;
    }

    public static double[] operator *(Matrix matrix, ReadOnlySpan<double> vector)
    {
        var product = new double[matrix.Size];
        for (var i = 0; i < product.Length; i++)
        {
            product[i] = Vectors.Dot(matrix.Row(i), vector);
        }

        return product;
    }

    public static Matrix Of(int size, Func<int, int, double> cell)
    {
        var matrix = new Matrix(size);
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                matrix[i, j] = cell(i, j);
            }
        }

        return matrix;
    }

    public static Matrix Of(IReadOnlyList<IReadOnlyList<double>> rows) => Of(rows.Count, (i, j) => rows[i][j]);

    public static Matrix Diagonal(IReadOnlyList<double> values) => Of(values.Count, (i, j) => i == j ? values[i] : 0);

    public static Matrix Identity(int size) => Of(size, (i, j) => i == j ? 1 : 0);

    public ReadOnlySpan<double> Row(int row) => _cells.AsSpan(row * Size, Size);

    public Matrix Transposed()
    {
        var matrix = this;
        return Of(Size, (i, j) => matrix[j, i]);
    }

    public Matrix Symmetrized() => 0.5 * this + 0.5 * Transposed();

    /// <summary>The rows and columns with the given indices.</summary>
    public Matrix Part(IReadOnlyList<int> kept)
    {
        var whole = this;
        return Of(kept.Count, (i, j) => whole[kept[i], kept[j]]);
    }

    /// <summary>Undoes <see cref="Part"/>, with zeros in the other rows and columns.</summary>
    public Matrix Padded(IReadOnlyList<int> kept, int size)
    {
        var whole = new Matrix(size);
        for (var i = 0; i < Size; i++)
        {
            for (var j = 0; j < Size; j++)
            {
                whole[kept[i], kept[j]] = this[i, j];
            }
        }

        return whole;
    }

    public void Add(Matrix other, double factor = 1)
    {
        for (var i = 0; i < _cells.Length; i++)
        {
            _cells[i] += factor * other._cells[i];
        }
    }

    /// <summary>Adds weight·left·rightᵀ.</summary>
    public void AddOuter(ReadOnlySpan<double> left, ReadOnlySpan<double> right, double weight = 1)
    {
        for (var i = 0; i < Size; i++)
        {
            for (var j = 0; j < Size; j++)
            {
                this[i, j] += weight * (left[i] * right[j]);
            }
        }
    }

    public double[][] ToRows()
    {
        var rows = new double[Size][];
        for (var i = 0; i < Size; i++)
        {
            rows[i] = Row(i).ToArray();
        }

        return rows;
    }
}
