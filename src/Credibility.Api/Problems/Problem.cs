using System.Diagnostics;
using Credibility.Formats;
using Credibility.Formats.Writing;
using Microsoft.AspNetCore.WebUtilities;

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

    internal static Problem Of(int status, string code, string detail, IReadOnlyList<InputError>? errors = null) => new()
    {
        Title = ReasonPhrases.GetReasonPhrase(status),
        Status = status,
        Code = code,
        Detail = detail,
        Errors = errors is null ? null : ByPath(errors),
    };

    /// <summary>The problem that an exception stands for, or null if it is the service's own fault.</summary>
    internal static Problem? For(Exception fault) => fault switch
    {
        InvalidInputException { Errors: var errors } => Of(400, "invalid-input", Summary(errors), errors),
        NoAnswerException { Path: var path } none => Of(422, none.Code, none.Message, path is null ? null : [new(path, none.Message)]),
        RefusalException { Path: var path } refusal => Of(
            StatusOf(refusal.Code), refusal.Code, refusal.Message, path is null ? null : [new(path, refusal.Message)]),
        BadHttpRequestException { StatusCode: 408 } => Of(408, "idle-timeout", "The body came too slowly. Send it again."),
        BadHttpRequestException bad => Of(bad.StatusCode, bad.StatusCode == 413 ? "too-large" : "malformed-request", bad.Message),
        OutOfMemoryException => Of(
            413, "memory-limit", "The request needs more memory than the service has free. Send less at a time, or try later."),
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

    private static int StatusOf(string code) => code switch
    {
        "not-found" => 404,
        "idle-timeout" => 408,
        "edition-mismatch" => 409,
        "too-large" or "time-limit" => 413,
        "query-too-long" => 414,
        "unsupported-media-type" => 415,
        "busy" => 429,
        _ => 400,
    };

    private static string Summary(IReadOnlyList<InputError> errors)
    {
        var (path, message) = errors[0];
        var first = message.StartsWith(path, StringComparison.Ordinal) ? message : $"{path}: {message}";
        return errors.Count == 1 ? first : $"{first} (and {errors.Count - 1} more under errors)";
    }

    private static Dictionary<string, string[]> ByPath(IReadOnlyList<InputError> errors) =>
        errors.GroupBy(error => error.Path, error => error.Message).ToDictionary(path => path.Key, path => path.ToArray());
}
