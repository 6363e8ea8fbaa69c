namespace Credibility;

/// <summary>The input is valid, but the model has no answer for it.</summary>
public sealed class NoAnswerException : Exception
{
    internal NoAnswerException(string code, string message, string? path = null)
        : base(message)
    {
        Code = code;
        Path = path;
    }

    /// <summary>A stable code for programs, such as singular-covariance.</summary>
    public string Code { get; }

    /// <summary>The JSON path of the field to change, where one field is the cause.</summary>
    public string? Path { get; }

    internal static NoAnswerException Overflow() =>
        new("overflow", "A figure is too large or too small to calculate with. Check the inputs, or send them in other units.");
}
