using System.Diagnostics;
using Credibility.Formats;
using Credibility.Formats.Writing;
using Microsoft.AspNetCore.WebUtilities;
using Codes = Credibility.Code;

namespace Credibility.Api.Problems;

/// <summary>A refusal, as an RFC 9457 problem document.</summary>
public sealed record Problem
{
    internal const string MediaType = "application/problem+json";

    /// <summary>The status's standard phrase.</summary>
    public required string Title { get; init; }

    /// <summary>The HTTP status.</summary>
    public required int Status { get; init; }

    /// <summary>A stable code for programs, such as invalid-input.</summary>
    public required string Code { get; init; }

    /// <summary>What to change.</summary>
    public required string Detail { get; init; }

    /// <summary>The faults, keyed by JSON path; the first 100 at most.</summary>
    public IReadOnlyDictionary<string, string[]>? Errors { get; init; }

    /// <summary>The request's W3C trace id, which its log event also has. A batch's lines have none.</summary>
    public string? TraceId { get; init; }

    /// <summary>
    /// The same faults as data, each with the fields that it names and its place in a file. The path $ is the whole request.
    /// </summary>
    public IReadOnlyList<InputError>? Faults { get; init; }

    internal static Problem Of(Code code, string detail) =>
        new() { Title = ReasonPhrases.GetReasonPhrase(code.Status), Status = code.Status, Code = code.Name, Detail = detail };

    /// <summary>The problem that an exception stands for, or null if it is the service's own fault.</summary>
    internal static Problem? For(Exception fault) => fault switch
    {
        InvalidInputException { Errors: var errors } =>
            Of(Codes.InvalidInput, Summary(errors)) with { Errors = ByPath(errors), Faults = errors },
        NoAnswerException none => OfOne(none.Kind, none.Text, none.Path),
        RefusalException refusal => OfOne(refusal.Kind, refusal.Text, refusal.Path),
        BadHttpRequestException { StatusCode: 408 } => Of(Codes.IdleTimeout, "The body came too slowly. Send it again."),
        BadHttpRequestException bad => Of(bad.StatusCode == 413 ? Codes.TooLarge : Codes.MalformedRequest, bad.Message),
        OutOfMemoryException => Of(
            Codes.MemoryLimit, "The request needs more memory than the service has free. Send less at a time, or try later."),
        _ => null,
    };

    internal Task WriteAsync(HttpContext context)
    {
        context.Features.Set(this);
        var response = context.Response;
        response.StatusCode = Status;
        response.ContentLength = null;
        response.Headers.ContentDisposition = default;
        if (Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            response.Headers.RetryAfter = "5";
        }
        else if (Status == StatusCodes.Status408RequestTimeout)
        {
            response.Headers.Connection = "close";
        }

        var traced = this with { TraceId = Activity.Current?.TraceId.ToString() ?? context.TraceIdentifier };
        return response.WriteAsJsonAsync(traced, ResultJson.Options, MediaType);
    }

    private static Problem OfOne(Code code, MarkedText text, string? path)
    {
        InputError[] faults = [InputError.At(path ?? "$", text)];
        return Of(code, faults[0].Message) with { Errors = path is null ? null : ByPath(faults), Faults = faults };
    }

    private static string Summary(IReadOnlyList<InputError> errors)
    {
        var (path, message) = errors[0];
        var first = errors[0].Parts?[0].Field == path ? message : $"{path}: {message}";
        return errors.Count == 1 ? first : $"{first} (and {errors.Count - 1} more under errors)";
    }

    private static Dictionary<string, string[]> ByPath(IReadOnlyList<InputError> errors) =>
        errors.GroupBy(error => error.Path, error => error.Message).ToDictionary(path => path.Key, path => path.ToArray());
}
