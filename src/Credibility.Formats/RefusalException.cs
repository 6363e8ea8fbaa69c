namespace Credibility.Formats;

/// <summary>A request is refused for a reason other than a method's own rules.</summary>
internal sealed class RefusalException(Code kind, MarkedText text, string? path = null) : Exception(text.ToString())
{
    public Code Kind { get; } = kind;

    public MarkedText Text { get; } = text;

    public string? Path { get; } = path;

    public static RefusalException TooLarge(string what, long most, string setting) =>
        new(Code.TooLarge, $"{what} is over the limit of {most} (Limits:{setting}). Send less at a time.");

    public static RefusalException UnsupportedMediaType(MarkedText text) => new(Code.UnsupportedMediaType, text);

    public static RefusalException Malformed(MarkedText text) => new(Code.MalformedRequest, text, "$");
}
