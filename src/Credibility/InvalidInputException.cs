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

    /// <summary>The same refusal, with each fault restated for a caller that knows its place better.</summary>
    internal InvalidInputException With(Func<InputError, InputError> restate) => new([.. Errors.Select(restate)]);
}

/// <summary>One fault in an input.</summary>
/// <param name="Path">Its place as a JSON path, such as observations[2].weight.</param>
/// <param name="Message">What to change.</param>
public sealed record InputError(string Path, string Message);
