namespace Credibility.Api.Problems;

/// <summary>The service refuses a request for a reason other than a method's own rules.</summary>
internal sealed class RefusalException(int status, string code, string detail, string? path = null) : Exception(detail)
{
    public int Status { get; } = status;

    public string Code { get; } = code;

    public string? Path { get; } = path;

    public static RefusalException TooLarge(string what, long most, string setting) =>
        new(413, "too-large", $"{what} is over the limit of {most} (Limits:{setting}). Send less at a time.");

    public static RefusalException UnsupportedMediaType(string detail) => new(415, "unsupported-media-type", detail);

    public static RefusalException Malformed(string detail) => new(400, "malformed-request", detail, "$");
}
