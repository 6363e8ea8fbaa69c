namespace Credibility;

/// <summary>The input breaks a rule of its method.</summary>
public sealed class InvalidInputException : Exception
{
    internal const int MostErrors = 100;

    /// <summary>Refuses an input for one or more faults, of which the first 100 are kept.</summary>
    public InvalidInputException(IReadOnlyList<InputError> errors)
        : base($"{errors[0].Path}: {errors[0].Message}") => Errors = [.. errors.Take(MostErrors)];

    /// <summary>Refuses an input for one fault.</summary>
    public InvalidInputException(string path, string message)
        : this([new InputError(path, message)])
    {
    }

    /// <summary>The faults, in the order found.</summary>
    public IReadOnlyList<InputError> Errors { get; }

    internal static InvalidInputException At(string path, MarkedText text) => new([InputError.At(path, text)]);

    /// <summary>The same refusal, with each fault restated for a caller that knows its place better.</summary>
    internal InvalidInputException With(Func<InputError, InputError> restate) => new([.. Errors.Select(restate)]);
}

