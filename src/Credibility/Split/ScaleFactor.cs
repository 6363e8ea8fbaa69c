namespace Credibility.Split;

/// <summary>The inverse gamma factor β with mean 1 and variance <c>mixing</c>. Robbin (6.15) and (6.17).</summary>
internal sealed class ScaleFactor(double mixing, CancellationToken cancellation)
{
    // β² stays within a double up to here, and a mixing of 10 leaves 1e-13 of E[β²] beyond.
    private const double FarthestOut = 300;

    private readonly double _alpha = 2 + 1 / mixing;

    /// <summary>The means of several functions of β, which may have kinks at some values of it.</summary>
    public double[] Average(int count, Quadrature.Integrand functions, double[] kinks)
    {
        // With β = centre·exp(−u), u has a density proportional to exp(α(u − eᵘ + 1)), which peaks at 0 for any mixing.
        var centre = (_alpha - 1) / _alpha;
        double RootOfDensity(double u) => Math.Exp(_alpha * (u - Special.ExpM1(u)) / 2);
        var quadrature = new Quadrature(count + 1, (u, values) =>
        {
            cancellation.ThrowIfCancellationRequested();
            values.Clear();
            if (RootOfDensity(u) is > 1e-160 and var root)
            {
                functions(centre * Math.Exp(-u), values);
                values[count] = 1;
                foreach (ref var value in values)
                {
                    value = value * root * root;
                }
            }
        });

        foreach (var side in (ReadOnlySpan<int>)[-1, 1])
        {
            double[] stops = [.. kinks.Select(kink => side * Math.Log(centre / kink)), FarthestOut];
            var from = 0.0;
            var width = 4 / Math.Sqrt(_alpha);
            do
            {
                var to = stops.Where(stop => stop > from).Append(from + width).Min();
                quadrature.Add(side * from, side * to);
                (from, width) = (to, 2 * width);
            }
            while (from < FarthestOut && RootOfDensity(side * from) > 1e-160
                && (quadrature.HasUnseenMass || !quadrature.IsNegligible(side * from, width)));
        }

        var integrals = quadrature.Integrals();
        return Array.ConvertAll(integrals[..count], integral => integral / integrals[count]);
    }
}
