using MathNet.Numerics.LinearAlgebra;

namespace Credibility.Numerics;

/// <summary>
/// Checks, inverts and repairs covariance matrices for all methods. Every test is made on the correlations, so that none depends
/// on units.
/// </summary>
internal static class Covariance
{
    // Lets through a matrix that was rounded to ten digits.
    private const double Rounding = 1e-9;

    // A variable that the others explain to within 1 part in this many leaves an inverse with under six good digits.
    private const double LargestInflation = 1e10;

    /// <summary>Why the rows are not a covariance matrix, or null if they are one.</summary>
    public static string? Complaint(IReadOnlyList<IReadOnlyList<double>> rows, int size)
    {
        if (rows.Count != size || rows.Any(row => row.Count != size))
        {
            return $"must have {size} rows of {size} numbers";
        }

        for (var i = 0; i < size; i++)
        {
            if (rows[i][i] < 0)
            {
                return $"has a negative variance at [{i}][{i}]; variances are 0 or more";
            }

            for (var j = 0; j < i; j++)
            {
                if (Math.Abs(rows[i][j] - rows[j][i]) > Rounding * Math.Sqrt(rows[i][i]) * Math.Sqrt(rows[j][j]))
                {
                    return $"must be symmetric, but [{j}][{i}] differs from [{i}][{j}]";
                }
            }
        }

        return IsSemidefinite(Matrix.Of(rows)) ? null : "is not positive semidefinite: its covariances are too large for its variances";
    }

    public static bool IsSemidefinite(Matrix matrix)
    {
        var correlation = new Matrix(matrix.Size);
        for (var i = 0; i < matrix.Size; i++)
        {
            for (var j = 0; j < matrix.Size; j++)
            {
                correlation[i, j] = matrix[i, j] == 0 ? 0 : matrix[i, j] / Math.Sqrt(matrix[i, i]) / Math.Sqrt(matrix[j, j]);
                if (!(Math.Abs(correlation[i, j]) <= 1 + Rounding))
                {
                    return false;
                }
            }
        }

        return matrix.Size <= 2 || Eigen(correlation).Values.Min() >= -Rounding * matrix.Size;
    }

    /// <summary>The inverse, or null if the matrix is singular. Only its lower triangle is read.</summary>
    public static Matrix? TryInvert(Matrix matrix)
    {
        if (TryFactor(matrix) is not { } root)
        {
            return null;
        }

        InvertLower(root);
        var inverse = new Matrix(matrix.Size);
        for (var i = 0; i < matrix.Size; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var sum = 0.0;
                for (var k = i; k < matrix.Size; k++)
                {
                    sum += root[k, i] * root[k, j];
                }

                inverse[i, j] = inverse[j, i] = Finite.Require(sum);
            }

            if (inverse[i, i] * matrix[i, i] > LargestInflation)
            {
                return null;
            }
        }

        return inverse;
    }

    /// <summary>The same steps for two variables, without a matrix: a split fit takes millions of these.</summary>
    public static (double First, double Second, double Cross)? TryInvert(double first, double second, double cross)
    {
        var below = Finite.Require(cross) / Math.Sqrt(Finite.Require(first));
        var rest = Finite.Require(second) - below * below;
        if (!(first > 0 && rest > second / LargestInflation))
        {
            return null;
        }

        var (top, bottom) = (1 / Math.Sqrt(first), 1 / Math.Sqrt(rest));
        var corner = -(below * top) * bottom;
        return (Finite.Require(top * top + corner * corner), Finite.Require(bottom * bottom), bottom * corner);
    }

    /// <summary>Null where a variance is 0.</summary>
    public static double?[][] Correlations(Matrix matrix) =>
        [.. Enumerable.Range(0, matrix.Size).Select(i => Enumerable.Range(0, matrix.Size)
        .Select(j => matrix[i, i] <= 0 || matrix[j, j] <= 0 ? default(double?)
            : i == j ? 1
            : Math.Clamp(matrix[i, j] / Math.Sqrt(matrix[i, i]) / Math.Sqrt(matrix[j, j]), -1, 1)).ToArray())];

    public static NoAnswerException Singular(MarkedText reason, string? path = null) => new(Code.SingularCovariance, reason, path);

    /// <summary>
    /// Sets to 0 the negative eigenvalues of T relative to S (Tv = λSv). Returns T itself if it has none, and null if it has some
    /// and S is singular.
    /// </summary>
    public static Matrix? TryRepair(Matrix between, Matrix within)
    {
        if (IsSemidefinite(between))
        {
            return between;
        }

        if (TryInvert(within) is null || TryFactor(within) is not { } root)
        {
            return null;
        }

        var whiten = 1 * root;
        InvertLower(whiten);
        var (values, vectors) = Eigen(whiten * between * whiten.Transposed());
        var directions = (root * vectors).Transposed();
        var repaired = new Matrix(between.Size);
        for (var i = 0; i < values.Length; i++)
        {
            repaired.AddOuter(directions.Row(i), directions.Row(i), Math.Max(values[i], 0));
        }

        return repaired;
    }

    /// <summary>The eigenvalues of a symmetric matrix, and its eigenvectors as columns.</summary>
    public static (double[] Values, Matrix Vectors) Eigen(Matrix matrix)
    {
        // MathNet takes a difference of one ulp for asymmetry.
        var symmetric = matrix.Symmetrized();
        var eigen = CreateMatrix.Dense(matrix.Size, matrix.Size, (i, j) => Finite.Require(symmetric[i, j])).Evd(Symmetricity.Symmetric);
        return ([.. eigen.EigenValues.Select(value => value.Real)], Matrix.Of(matrix.Size, (i, j) => eigen.EigenVectors[i, j]));
    }

    // Cholesky's L, with LLᵀ the matrix. MathNet's accepts some singular matrices.
    private static Matrix? TryFactor(Matrix matrix)
    {
        var root = new Matrix(matrix.Size);
        for (var i = 0; i < matrix.Size; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var rest = Finite.Require(matrix[i, j]) - Vectors.Dot(root.Row(i)[..j], root.Row(j));
                if (i == j && !(rest > matrix[i, i] / LargestInflation))
                {
                    return null;
                }

                root[i, j] = i == j ? Math.Sqrt(rest) : rest / root[j, j];
            }
        }

        return root;
    }

    private static void InvertLower(Matrix lower)
    {
        for (var i = 0; i < lower.Size; i++)
        {
            lower[i, i] = 1 / lower[i, i];
            for (var j = 0; j < i; j++)
            {
                var sum = 0.0;
                for (var k = j; k < i; k++)
                {
                    sum += lower[i, k] * lower[k, j];
                }

                lower[i, j] = -sum * lower[i, i];
            }
        }
    }
}
