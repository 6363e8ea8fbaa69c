using System.Globalization;

namespace Credibility.Tests;

internal static class Expect
{
    /// <summary>The figures round to those that a source prints, such as "58.0% 1,082 1.573E+11".</summary>
    public static void Printed(string printed, params double?[] figures)
    {
        var texts = printed.Split(' ');
        Assert.Equal(texts.Length, figures.Length);
        foreach (var (text, figure) in texts.Zip(figures))
        {
            var number = text.Replace(",", "").TrimEnd('%');
            var parts = number.Split('E');
            var places = parts[0].Contains('.') ? parts[0].Split('.')[1].Length : 0;
            var unit = Math.Pow(10, (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0) - places);
            var gap = Math.Abs(double.Parse(number, CultureInfo.InvariantCulture) - figure.Value * (text.EndsWith('%') ? 100 : 1));
            Assert.True(gap <= 0.5001 * unit, $"{figure} is printed as {text}");
        }
    }

    public static void Close(double? expected, double? actual, double relative = 1e-10, double absolute = 0) =>
        Assert.True(
            Math.Abs(expected.Value - actual.Value) <= relative * Math.Abs(expected.Value) + absolute,
            $"expected {expected}, got {actual}");

    public static void AllClose(IEnumerable<double> expected, IEnumerable<double> actual, double relative = 1e-10, double absolute = 0)
    {
        Assert.Equal(expected.Count(), actual.Count());
        Assert.All(expected.Zip(actual), pair => Close(pair.First, pair.Second, relative, absolute));
    }

    /// <summary>
    /// The mean of simulated draws is within four standard errors of a figure, and the draws are enough to show an error of 10%.
    /// </summary>
    public static void Simulated(double figure, IEnumerable<double> draws)
    {
        double[] all = [.. draws];
        var mean = all.Average();
        var error = Math.Sqrt(all.Sum(draw => (draw - mean) * (draw - mean))) / all.Length;
        Assert.True(4 * error < 0.1 * Math.Abs(figure), $"too few draws to test {figure}: standard error {error}");
        Assert.True(Math.Abs(mean - figure) <= 4 * error, $"{figure} was simulated as {mean} ± {error}");
    }

    public static void Warns(string code, Result result) => Assert.Contains(code, result.Warnings.Select(warning => warning.Code));

    public static void Refused(string path, Func<object> call) =>
        Assert.Contains(path, Assert.Throws<InvalidInputException>(call).Errors.Select(error => error.Path));

    public static NoAnswerException NoAnswer(string code, Func<object> call)
    {
        var refusal = Assert.Throws<NoAnswerException>(call);
        Assert.Equal(code, refusal.Code);
        return refusal;
    }

    /// <summary>Runs a property on 100 seeded draws.</summary>
    public static void ForSeeds(Action<Random> property) => Assert.All(Enumerable.Range(1, 100), seed => property(new Random(seed)));
}
