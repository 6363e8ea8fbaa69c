using Credibility.Api.Hosting;
using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Api.RateBooks;
using Credibility.Api.Settings;
using Credibility.Columns;
using Credibility.Formats;
using Credibility.Formats.Writing;

namespace Credibility.Api.Batch;

/// <summary>The answers to one block of lines. A bad line gets its own problem, and the rest go on.</summary>
internal sealed class BlockAnswers : IDisposable
{
    private readonly OutputBuffer _output = new(1 << 19);

    public BlockAnswers(LineBlock block, Limits limits, RateBookStore store, Metrics metrics, ILogger log, CancellationToken cancellation)
    {
        using var lines = block;
        var number = block.FirstLine - 1;
        foreach (var range in ((ReadOnlySpan<byte>)block.Bytes).Split((byte)'\n'))
        {
            cancellation.ThrowIfCancellationRequested();
            number++;
            var text = block.Bytes[range];
            if (text.AsSpan().Trim(" \t\r"u8).IsEmpty)
            {
                continue;
            }

            using var memory = new Arena();
            var context = new ReadContext(limits, memory, cancellation);
            var line = default(BatchLine);
            var start = _output.Written.Length;
            try
            {
                line.Read(text, new(context));
                var answer = Calculate(line, store, context, limits, metrics);
                Write(number, line.Id, answer);
                if (answer.Call.Edition is { } edition)
                {
                    Editions.Add(edition.Label);
                }
                Succeeded++;
            }
            catch (Exception fault) when (!cancellation.IsCancellationRequested
                && (fault is not OutOfMemoryException || text.Count > limits.RequestBytes))
            {
                _output.Retract(_output.Written.Length - start);
                Write(number, line.Id, ProblemMiddleware.Explain(fault, log));
                Failed++;
            }
        }
    }

    /// <summary>The labels of the editions that answered.</summary>
    public HashSet<string> Editions { get; } = new(ReferenceEqualityComparer.Instance);

    public int Succeeded { get; }

    public int Failed { get; }

    public ReadOnlySpan<byte> Written => _output.Written;

    public void Dispose() => _output.Dispose();

    private static Answer Calculate(BatchLine line, RateBookStore store, ReadContext context, Limits limits, Metrics metrics)
    {
        var method = line.Method;
        var request = line.Request;
        if (request.Count > limits.RequestBytes && !method.NeedsTables)
        {
            throw RefusalException.TooLarge("The request's size in bytes", limits.RequestBytes, nameof(Limits.RequestBytes));
        }

        var answer = method.Read(request, context, line.Book.Find(store, method)).Answer(context.Cancellation);
        metrics.Count(method.Route, answer.Result, answer.Call.Edition?.MetricLabel);
        return answer;
    }

    private void Write(long number, ReadOnlySpan<byte> id, object outcome)
    {
        _output.Write("{\"line\":"u8);
        _output.WriteNumber(number);
        _output.Write(",\"id\":"u8);
        _output.Write(id.IsEmpty ? "null"u8 : id);
        _output.Write(",\"status\":"u8);
        if (outcome is Problem problem)
        {
            _output.WriteNumber(problem.Status);
            _output.Write(",\"problem\":"u8);
            _output.WriteAny(problem);
        }
        else
        {
            _output.Write("200,\"response\":"u8);
            ((Answer)outcome).WriteJson(_output);
        }

        _output.Write("}\n"u8);
    }
}
