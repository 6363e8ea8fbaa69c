using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Formats;

namespace Credibility.Api.Rerating;

/// <summary>A risk's figure and warnings, or the problem that its call had.</summary>
internal readonly record struct Rating(double Figure, IReadOnlyList<Warning> Warnings, Problem? Problem = null);

/// <summary>Answers risks' requests by one edition.</summary>
internal sealed class Rater(Edition edition, RiskRequests requests, PricedFigure figure)
{
    // Its cautions are given once for the whole book.
    private readonly Edition _edition = new(edition.Stamp, edition.Method, edition.Request, []);

    public RiskRequests Requests => requests;

    /// <summary>The context's memory is given back after each risk.</summary>
    public Rating Rate(int risk, ArraySegment<byte> request, ReadContext context)
    {
        using var memory = context.Memory;
        try
        {
            var result = _edition.Method.Read(request, context, _edition).Answer(context.Cancellation).Result;
            return new(figure.Of(result), result.Warnings);
        }
        catch (InvalidInputException invalid)
        {
            return new(0, [], Problem.For(invalid.With(error => requests.Locate(error, risk))));
        }
        catch (NoAnswerException none)
        {
            return new(0, [], Problem.For(new NoAnswerException(none.Kind, none.Text)));
        }
    }
}
