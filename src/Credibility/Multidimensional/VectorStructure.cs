namespace Credibility.Multidimensional;

/// <summary>A pool's means and covariances, and the credibility that they give a group.</summary>
internal sealed class VectorStructure
{
    private readonly Matrix _varyingWithin;
    private readonly Matrix _varyingBetween;

    public VectorStructure(double[] complement, Matrix within, Matrix between)
    {
        Complement = complement;
        Within = within;
        Between = between;
        Varying = VaryingComponents(within, between);
        _varyingWithin = within.Part(Varying);
        _varyingBetween = between.Part(Varying);
    }

    public double[] Complement { get; }

    public Matrix Within { get; }

    public Matrix Between { get; }

    /// <summary>The components that take part. One that never varies keeps its mean, and says nothing of the others.</summary>
    public int[] Varying { get; }

    public static int[] VaryingComponents(Matrix within, Matrix between) =>
        [.. Enumerable.Range(0, within.Size).Where(i => within[i, i] != 0 || between[i, i] != 0)];

    public static NoAnswerException Singular() =>
        Covariance.Singular($"The covariance of the observed means is singular: a component repeats or combines others. Leave it out.");

    /// <summary>Z = T(T + S/weight)⁻¹: Venter's four equations, for every component at once.</summary>
    public Matrix Credibility(double weight)
    {
        if (weight == 0)
        {
            return new(Within.Size);
        }

        var observedCovariance = 1 / weight * _varyingWithin;
        observedCovariance.Add(_varyingBetween);
        var credibility = _varyingBetween * (Covariance.TryInvert(observedCovariance) ?? throw Singular());
        return Varying.Length == Within.Size ? credibility : credibility.Padded(Varying, Within.Size);
    }

    public double[] Estimates(Matrix credibility, double[] observed) =>
        Vectors.Sum(Complement, credibility * Vectors.Difference(observed, Complement));
}
