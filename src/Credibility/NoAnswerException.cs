namespace Credibility;

/// <summary>The input is valid, but the model has no answer for it.</summary>
public sealed class NoAnswerException : Exception
{
    internal NoAnswerException(Code kind, MarkedText text, string? path = null)
        : base(text.ToString()) => (Kind, Text, Path) = (kind, text, path);

    /// <summary>A stable code for programs, such as singular-covariance.</summary>
    public string Code => Kind.Name;

    /// <summary>The JSON path of the field to change, where one field is the cause.</summary>
    public string? Path { get; }

    internal Code Kind { get; }

    internal MarkedText Text { get; }

    internal static NoAnswerException Overflow() => new(
        Credibility.Code.Overflow, $"A figure is too large or too small to calculate with. Check the inputs, or send them in other units.");
}
