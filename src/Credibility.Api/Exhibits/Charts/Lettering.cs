namespace Credibility.Api.Exhibits.Charts;

/// <summary>Finds room for a chart's text. No font is measured on a server, so a letter is taken to be as wide as a capital.</summary>
internal static class Lettering
{
    private const double LetterWidth = 6.8;
    private const double LineHeight = 12;

    public static double Width(string text) => text.Length * LetterWidth;

    /// <summary>Puts each name beside its point, on the side that has room. One that would cover an earlier name is left out.</summary>
    public static List<(string Text, double X, double Y)> Beside(IEnumerable<(string Text, double X, double Y)> points, double right)
    {
        const double Gap = 7;
        List<(string Text, double X, double Y)> placed = [];
        foreach (var (text, x, y) in points)
        {
            bool IsFree(double start) => start >= 0 && start + Width(text) <= right && !placed.Exists(other =>
                Math.Abs(other.Y - y) < LineHeight && Math.Abs(other.X - start - Width(text) / 2) < (Width(text) + Width(other.Text)) / 2);
            double[] starts = [x + Gap, x - Gap - Width(text)];
            placed.AddRange(starts.Where(IsFree).Take(1).Select(start => (text, start + Width(text) / 2, y)));
        }

        return placed;
    }
}
