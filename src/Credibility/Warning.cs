namespace Credibility;

/// <summary>Something to know before the figures are used. Two are equal if they have the same code and message.</summary>
/// <param name="Code">A stable code for programs, such as rows-merged.</param>
/// <param name="Message">What happened, for people.</param>
public sealed record Warning(string Code, string Message)
{
    internal Warning(Code code, MarkedText text, string? path = null)
        : this(code.Name, text.ToString()) => (Text, Path) = (text, path);

    /// <summary>The JSON path of the part of the request that it is about; left out if it is about the result.</summary>
    public string? Path { get; init; }

    /// <summary>The other fields and options that its message names.</summary>
    public IReadOnlyList<string>? Fields => Text.NamesBesides(Path);

    /// <summary>Its place in a file; present when it is about one.</summary>
    public FilePlace? Place { get; init; }

    /// <summary>The message in pieces; present when it names a field or an option.</summary>
    public IReadOnlyList<MessagePart>? Parts => Text.HasMarks ? Text.Parts : null;

    internal MarkedText Text { get => field.IsEmpty ? MarkedText.Plain(Message) : field; private init; }

    /// <inheritdoc/>
    public bool Equals(Warning? other) => other is not null && (Code, Message) == (other.Code, other.Message);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Code, Message);

    internal bool Is(Code code) => Code == code.Name;

    internal Warning Saying(MarkedText text) => this with { Message = text.ToString(), Text = text };
}
