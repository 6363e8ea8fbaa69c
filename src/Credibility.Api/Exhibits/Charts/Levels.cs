using System.Globalization;

namespace Credibility.Api.Exhibits.Charts;

/// <summary>Figures by named level, with the levels' weights as bars beneath.</summary>
internal static class Levels
{
    private const int MostLevels = 40;

    /// <summary>Levels are sorted as a person would sort them. Those that are all numbers are joined by a line.</summary>
    public static Plot Plot(string title, string name, Axis y, string? fitted, IReadOnlyList<Level> levels)
    {
        static double Number(Level level) =>
            double.TryParse(level.Name, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
        var areNumbers = levels.All(level => double.IsFinite(Number(level)));
        Level[] shown = [.. levels.OrderByDescending(level => level.Weight).Take(MostLevels)
            .OrderBy(level => areNumbers ? Number(level) : 0).ThenBy(level => level.Name, LabelOrder.Natural)];
        (double, double)[] Points(Func<Level, double?> figure) =>
            [.. shown.Index().Where(level => figure(level.Item) is not null).Select(level => (level.Index, figure(level.Item)!.Value))];
        Series[] series =
        [
            new(null, Mark.Dashed, Series.Grey, [(-0.5, 1), (shown.Length, 1)]),
            new(null, Mark.Hairline, 0, areNumbers ? Points(level => level.Fitted) : []),
            new("Observed", Mark.Rings, 1, Points(level => level.Observed)),
            new(fitted, Mark.Dots, 0, Points(level => level.Fitted)),
        ];
        return new(title, new(name) { Categories = [.. shown.Select(level => level.Name)] }, y,
            [.. series.Where(each => each.Points.Count > 0)])
        {
            Weights = [.. shown.Select(level => level.Weight)],
            Note = shown.Length < levels.Count ? $"The {shown.Length} heaviest of {levels.Count:N0} are drawn." : null,
        };
    }

    internal sealed record Level(string Name, double Weight, double? Observed, double? Fitted);
}
