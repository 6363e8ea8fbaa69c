using Credibility.Api.Tables;

namespace Credibility.Api.Methods;

/// <summary>A result, with all that any of its forms shows. Public only because a Razor component takes it.</summary>
public sealed class Answer
{
    internal Answer(Method method, object input, Result result, IReadOnlyList<FileReport> files) =>
        (Method, Input, Result, Files) = (method, input, result, files);

    internal Method Method { get; }

    internal object Input { get; }

    internal Result Result { get; }

    internal IReadOnlyList<FileReport> Files { get; }

    internal IReadOnlyList<string>? NamesOf(string field) => Method.NamesOf(Input, field);
}
