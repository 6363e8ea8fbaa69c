using MathNet.Numerics.Integration;

namespace Credibility.Numerics;

/// <summary>
/// Adaptive Gauss-Kronrod integration of several functions at once, each to its own relative accuracy. They share their costly
/// evaluations, which MathNet's integrators cannot do.
/// </summary>
internal sealed class Quadrature(int count, Quadrature.Integrand integrand)
{
    // This bounds the error of the 10-point rule. The 21-point rule that is returned is far closer.
    private const double Tolerance = 1e-8;
    private const int MostPanels = 200;

    private static readonly GaussKronrodRule Kronrod = new(21);
    private static readonly double[] Nodes = Kronrod.KronrodAbscissas;
    private static readonly double[] KronrodWeights = Kronrod.KronrodWeights;
    private static readonly double[] GaussWeights = Kronrod.GaussWeights;

    private readonly List<Panel> _panels = [];
    private readonly double[] _sizes = new double[count];
    private readonly double[] _values = new double[count];

    public delegate void Integrand(double x, Span<double> values);

    /// <summary>Adds an interval to the range. Put the ends of intervals at the integrand's kinks.</summary>
    public void Add(double from, double to)
    {
        var panel = new Panel(from, to, new double[count], new double[count]);
        var (middle, half) = (from / 2 + to / 2, Math.Abs(to - from) / 2);
        for (var step = 1 - Nodes.Length; step < Nodes.Length; step++)
        {
            // The nodes run outward from the middle, and every second one is also a Gauss node.
            var node = Math.Abs(step);
            var weight = half * KronrodWeights[node];
            var excess = node % 2 == 1 ? weight - half * GaussWeights[node / 2] : weight;
            integrand(middle + Math.Sign(step) * half * Nodes[node], _values);
            for (var i = 0; i < count; i++)
            {
                panel.Integrals[i] += weight * _values[i];
                panel.Errors[i] += excess * _values[i];
            }
        }

        _panels.Add(panel);
        Count(panel, 1);
    }

    /// <summary>Whether a tail that falls away from x over about this width adds nothing to any integral.</summary>
    public bool IsNegligible(double x, double width)
    {
        integrand(x, _values);
        for (var i = 0; i < count; i++)
        {
            if (Math.Abs(_values[i]) * width > 1e-14 * _sizes[i])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether some function has been 0 at every point so far, so that its mass may lie farther out.</summary>
    public bool HasUnseenMass => _sizes.Contains(0);

    public double[] Integrals()
    {
        while (_panels.MaxBy(RelativeError) is { } worst && RelativeError(worst) > Tolerance)
        {
            if (_panels.Count >= MostPanels)
            {
                throw new NoAnswerException(
                    Code.NotConverged,
                    $"The severity curve cannot be integrated accurately at these amounts. Check its parameters' units.");
            }

            _panels.Remove(worst);
            Count(worst, -1);
            Add(worst.From, worst.From / 2 + worst.To / 2);
            Add(worst.From / 2 + worst.To / 2, worst.To);
        }

        return _panels.Aggregate(new double[count], (sum, panel) => Vectors.Sum(sum, panel.Integrals));
    }

    private void Count(Panel panel, int sign)
    {
        for (var i = 0; i < count; i++)
        {
            _sizes[i] += sign * Math.Abs(Finite.Require(panel.Integrals[i]));
        }
    }

    private double RelativeError(Panel panel)
    {
        var worst = 0.0;
        for (var i = 0; i < count; i++)
        {
            // Integrals near underflow have no digits to refine.
            worst = Math.Max(worst, Math.Abs(panel.Errors[i]) / (Math.Abs(_sizes[i]) + 1e-280));
        }

        return worst;
    }

    private sealed record Panel(double From, double To, double[] Integrals, double[] Errors);
}
