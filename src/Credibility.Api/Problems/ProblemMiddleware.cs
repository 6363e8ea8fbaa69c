using Microsoft.AspNetCore.Connections;

namespace Credibility.Api.Problems;

/// <summary>Turns every refusal and failure into a problem document, in every environment.</summary>
internal static partial class ProblemMiddleware
{
    public static WebApplication UseProblems(this WebApplication app, Func<string, Exception> noSuchRoute)
    {
        var log = app.Logger;
        app.Use(async (context, next) =>
        {
            Problem? problem;
            try
            {
                await next(context);
                problem = context.Response.HasStarted ? null : ForEmptyResponse(context, noSuchRoute);
            }
            catch (Exception fault)
            {
                var hasLeft = context.RequestAborted.IsCancellationRequested
                    || fault is ConnectionResetException or ConnectionAbortedException;
                problem = hasLeft ? Problem.Of(Code.ConnectionClosed, "The connection closed first.") : Explain(fault, log);
                if (hasLeft || context.Response.HasStarted)
                {
                    // Whatever closed the connection from this side has said why already.
                    context.Features.Set(context.Features.Get<Problem>() ?? problem);
                    context.Abort();
                    return;
                }
            }

            await (problem?.WriteAsync(context) ?? Task.CompletedTask);
        });
        return app;
    }

    public static Problem Explain(Exception fault, ILogger log)
    {
        try
        {
            if (Problem.For(fault) is { } problem)
            {
                return problem;
            }
        }
        catch (Exception second) when (second is not OutOfMemoryException)
        {
            // A fault in explaining a line's fault must not end its batch.
            fault = second;
        }

        // An exception's message may quote the request.
        LogFailure(log, fault.GetType().FullName, fault.StackTrace);
        return Problem.Of(Code.InternalError, "The service failed. Report this with the trace id.");
    }

    private static Problem? ForEmptyResponse(HttpContext context, Func<string, Exception> noSuchRoute) => context.Response.StatusCode switch
    {
        404 => Problem.For(noSuchRoute(context.Request.Path.Value ?? "")),
        405 => Problem.Of(Code.MethodNotAllowed, $"Use {context.Response.Headers.Allow} on this route."),
        _ => null,
    };

    [LoggerMessage(LogLevel.Error, "Unexpected {ExceptionType} {StackTrace}")]
    private static partial void LogFailure(ILogger logger, string? exceptionType, string? stackTrace);
}
