namespace Credibility.Api.Exhibits;

/// <summary>What the caller chose of an exhibit.</summary>
/// <param name="Title">Its heading, in place of the method's.</param>
/// <param name="MostRows">The rows of each table to show.</param>
public sealed record ExhibitOptions(string? Title = null, int MostRows = ExhibitOptions.FirstRows)
{
    public const int FirstRows = 150;

    /// <summary>What "all" stands for. A browser is slow with much more.</summary>
    public const int AllRows = 10_000;

    /// <summary>Whether it is one of the gallery's, and so links back there.</summary>
    public bool IsExample { get; init; }
}
