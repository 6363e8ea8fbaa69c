namespace Credibility.Api.Exhibits;

/// <summary>A table as it is printed: all text, with its labels in the first columns.</summary>
public sealed record Table(string Caption, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    public int LabelColumns { get; init; } = 1;

    /// <summary>Headings over several columns each.</summary>
    public IReadOnlyList<(string Name, int Width)> Spans { get; init; } = [];

    /// <summary>The heading of the section that starts with this table.</summary>
    public string? Section { get; init; }

    public bool EndsInTotal { get; init; }

    /// <summary>How its columns come from each other.</summary>
    public IReadOnlyList<string> Workings { get; init; } = [];

    /// <summary>What was left out.</summary>
    public string? Note { get; init; }

    public static string Join(string caption, string? more) =>
        caption == "" || string.IsNullOrEmpty(more) ? caption + more : $"{caption} · {more}";

    public static string? LeftOut(int shown, int count, string what = "rows") => shown >= count
        ? null
        : $"The first {Figures.Count(shown)} of {Figures.Count(count)} {what} are shown; {Figures.Count(count - shown)} are left out.";
}
