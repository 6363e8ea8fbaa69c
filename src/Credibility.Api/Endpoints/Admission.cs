using Credibility.Api.Hosting;
using Credibility.Api.Requests;
using Credibility.Api.Settings;
using Credibility.Columns;
using Credibility.Formats;

namespace Credibility.Api.Endpoints;

/// <summary>Reads a request's body, and returns the work that writes its answer. The body is not needed after that.</summary>
internal delegate Action<Stream> Reading(ArraySegment<byte> body, ReadContext context);

/// <summary>Answers one route's small request at once, and a large or slow one in its turn.</summary>
internal sealed class Admission(Limits limits, BriefWork briefWork, HeavyWork heavyWork)
{
    private const int SmallBytes = 64 << 10;

    // A small workbook can unpack to a large one.
    private readonly Limits _briefLimits = limits with { UnpackedWorkbookBytes = Math.Min(limits.UnpackedWorkbookBytes, 4 << 20) };

    // A route earns the request threads. Its first call has code to compile, and one costly call is a sign of more.
    private volatile bool _wasQuick;

    /// <summary><c>isPlain</c> is false for files and documents, whose code is long to compile at a first call.</summary>
    public async Task AnswerAsync(HttpContext context, bool takesTables, bool isPlain, Reading read)
    {
        using var body = new RequestBody(context.Request, limits, takesTables);
        using var memory = new Arena();
        var buffer = new MemoryStream();
        void AnswerBriefly(CancellationToken cancellation)
        {
            buffer.SetLength(0);
            try
            {
                read(body.Bytes, new(_briefLimits, memory, cancellation))(buffer);
            }
            catch (RefusalException refusal) when (refusal.Kind == Code.TooLarge)
            {
                throw new OperationCanceledException(refusal.Message, refusal);
            }
        }

        var pace = Pace.Unfinished;
        if (await body.TryReadAllAsync(SmallBytes, context.RequestAborted))
        {
            pace = await briefWork.TryAsync(AnswerBriefly, isPlain && _wasQuick, context.RequestAborted);
            _wasQuick = isPlain ? pace == Pace.Quick : _wasQuick;
        }

        if (pace != Pace.Unfinished)
        {
            context.Response.ContentLength = buffer.Length;
            await context.Response.BodyWriter.WriteAsync(buffer.GetBuffer().AsMemory(0, (int)buffer.Length));
            return;
        }

        await heavyWork.RunAsync(context, () => body.Total + memory.Bytes, async cancellation =>
        {
            await body.TryReadAllAsync(int.MaxValue, cancellation);
            await Workers.Run(() =>
            {
                var write = read(body.Bytes, new(limits, memory, cancellation));
                body.Dispose();
                write(context.Response.Body);
            });
        });
    }
}
