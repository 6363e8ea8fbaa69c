using System.Globalization;

namespace Credibility.Api.Exhibits.Charts;

/// <summary>Maps an axis's values to a stretch of the drawing, and picks round ticks.</summary>
internal sealed class Scale
{
    private readonly Axis _axis;
    private readonly double _low;
    private readonly double _high;
    private readonly (double From, double To) _stretch;

    public Scale(Axis axis, IEnumerable<double> values, double from, double to)
    {
        _axis = axis;
        _stretch = (from, to);
        if (axis.Categories is { } categories)
        {
            (_low, _high) = (-0.5, categories.Count - 0.5);
            Ticks = [.. categories.Select((name, i) => (At(i), name))];
            return;
        }

        double[] all = [.. values.Concat(axis.Includes).Select(Transform).Where(value => Math.Abs(value) < 1e300).DefaultIfEmpty()];
        var (least, most) = (all.Min(), all.Max());
        var margin = most - least > 1e-9 * Math.Abs(most) + 1e-290 ? (most - least) * 0.04 : Math.Max(Math.Abs(most) * 0.1, 0.1);
        (_low, _high) = (axis.Includes.Contains(0) && least == 0 ? 0 : least - margin, most + margin);
        Ticks = [.. (axis.IsLogarithmic && _high - _low > 0.8 ? Decades() : Steps()).Select(tick => (At(tick), Label(tick)))];
    }

    public IReadOnlyList<(double At, string Label)> Ticks { get; }

    /// <summary>The width of one category.</summary>
    public double Band => (_stretch.To - _stretch.From) / (_high - _low);

    public static string Write(double coordinate) => coordinate.ToString("0.#", CultureInfo.InvariantCulture);

    public double At(double value)
    {
        var share = (Transform(value) - _low) / (_high - _low);
        return double.Lerp(_stretch.From, _stretch.To, double.IsNaN(share) ? 0 : Math.Clamp(share, 0, 1));
    }

    private double Transform(double value) => _axis.IsLogarithmic ? Math.Log10(value) : value;

    private IEnumerable<double> Steps()
    {
        var (low, high) = _axis.IsLogarithmic ? (Math.Pow(10, _low), Math.Pow(10, _high)) : (_low, _high);
        var power = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 6)));
        var step = power * (((high - low) / 6 / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
        return Enumerable.Range(0, 8).Select(i => (Math.Ceiling(low / step) + i) * step).Where(tick => tick <= high);
    }

    private IEnumerable<double> Decades()
    {
        double[] multiples = _high - _low < 3 ? [1, 2, 5] : [1];
        var stride = (int)Math.Ceiling((_high - _low) / 8);
        return Enumerable.Range(0, 10).SelectMany(i => multiples.Select(multiple => multiple * Math.Pow(10, Math.Floor(_low) + i * stride)))
            .Where(tick => Math.Log10(tick) >= _low && Math.Log10(tick) <= _high);
    }

    private string Label(double tick) => (tick + 0.0).ToString(Math.Abs(tick) switch
    {
        >= 1e12 or (> 0 and < 1e-5) => "0.###E+0",
        _ when _axis.IsPercent => "0.###%",
        >= 1e9 => "0,,,.###bn",
        >= 1e6 => "0,,.###m",
        >= 1e4 => "#,0.##",
        >= 1e3 when _axis.IsLogarithmic => "#,0",
        _ => "0.#######",
    }, CultureInfo.InvariantCulture);
}
