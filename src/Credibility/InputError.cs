namespace Credibility;

/// <summary>One fault in an input. Two are equal if they have the same path and message.</summary>
/// <param name="Path">Its place as a JSON path, such as observations[2].weight.</param>
/// <param name="Message">What to change.</param>
public sealed record InputError(string Path, string Message)
{
    /// <summary>The other fields and options that its message names.</summary>
    public IReadOnlyList<string>? Fields { get => field ?? Text.NamesBesides(Path); internal init; }

    /// <summary>Its place in a file; present when its table came as one.</summary>
    public FilePlace? Place { get; init; }

    /// <summary>The message in pieces; present when it names a field or an option.</summary>
    public IReadOnlyList<MessagePart>? Parts => Text.HasMarks ? Text.Parts : null;

    internal MarkedText Text { get => field.IsEmpty ? MarkedText.Plain(Message) : field; private init; }

    /// <inheritdoc/>
    public bool Equals(InputError? other) => other is not null && (Path, Message) == (other.Path, other.Message);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Path, Message);

    internal static InputError At(string path, MarkedText text) => new(path, text.ToString()) { Text = text };

    internal InputError Saying(MarkedText text) => this with { Message = text.ToString(), Text = text };
}
