namespace Credibility;

/// <summary>A piece of a message: plain words, or the name of a field or an option, for which a page may show its own control.</summary>
public sealed record MessagePart
{
    /// <summary>The piece as the message has it.</summary>
    public required string Text { get; init; }

    /// <summary>The field of the request that it names.</summary>
    public string? Field { get; init; }

    /// <summary>The option of a file that it names: a way of reading, such as totals, or a field whose column is to be chosen.</summary>
    public string? Option { get; init; }

    /// <summary>The value that it proposes for that field or option; empty for no column.</summary>
    public string? Value { get; init; }
}
