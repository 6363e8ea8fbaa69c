namespace Credibility.Development;

/// <summary>
/// Mack, <i>Distribution-free calculation of the standard error of chain ladder reserve estimates</i>, theorem 3 and its corollary.
/// </summary>
internal static class MackError
{
    /// <summary>Each period's error, and the total's. Null if a variance is lacking, or a latest loss is below 0.</summary>
    public static (double[] Periods, double Total)? Of(Triangle triangle, Ratios ratios, AgeFactor[] ages)
    {
        var rows = Enumerable.Range(0, triangle.Origins.Length);
        if (ages[..^1].Any(age => age.Variance is null) || rows.Any(row => triangle.Reported(row) < 0))
        {
            return null;
        }

        double[] projected = [.. rows.Select(triangle.Reported)];
        var (squares, total) = (new double[projected.Length], 0.0);
        for (var age = 0; age < ratios.Steps; age++)
        {
            // A step adds process variance σ²·C and estimation variance σ²·C²/S, and later factors scale both. All periods share the
            // estimate.
            var scale = ages[age].Variance!.Value * Math.Pow(ages[age + 1].ToUltimate, 2);
            double Added(double losses) => scale * (losses + losses * losses / ratios[0, age].Start);
            var together = 0.0;
            foreach (var row in rows.Where(row => triangle.Origins[row].Latest <= age))
            {
                squares[row] += Added(projected[row]);
                together += projected[row];
                projected[row] *= ages[age].Factor;
            }

            total += Added(together);
        }

        return (Array.ConvertAll(squares, Math.Sqrt), Math.Sqrt(total));
    }
}
