namespace Credibility.Formats;

/// <summary>A request is refused for a reason other than a method's own rules.</summary>
internal sealed class RefusalException(string code, string detail, string? path = null) : Exception(detail)
{
    public string Code { get; } = code;

    public string? Path { get; } = path;

    public static RefusalException TooLarge(string what, long most, string setting) =>
        new("too-large", $"{what} is over the limit of {most} (Limits:{setting}). Send less at a time.");

    public static RefusalException UnsupportedMediaType(string detail) => new("unsupported-media-type", detail);

    public static RefusalException Malformed(string detail) => new("malformed-request", detail, "$");
}
