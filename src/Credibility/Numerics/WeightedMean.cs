namespace Credibility.Numerics;

/// <summary>A running weighted mean. It is exact when all values are equal, so a constant has a variance of exactly 0.</summary>
internal struct WeightedMean
{
    public double Weight { get; private set; }

    /// <summary>0 while there is no weight.</summary>
    public double Value { get; private set; }

    public static WeightedMean Of<T>(IEnumerable<T> items, Func<T, double> value, Func<T, double> weight)
    {
        var mean = default(WeightedMean);
        foreach (var item in items)
        {
            mean.Add(value(item), weight(item));
        }

        return mean;
    }

    public void Add(double value, double weight)
    {
        if (weight > 0)
        {
            // Stepping from the heavier side keeps the digits of both.
            var total = Finite.Require(Weight + weight);
            Value = weight > Weight ? value + (Value - value) * (Weight / total) : Value + (value - Value) * (weight / total);
            Weight = total;
        }
    }
}
