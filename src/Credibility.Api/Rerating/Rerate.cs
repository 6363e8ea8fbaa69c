using System.Text;
using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Formats;
using Credibility.Formats.Writing;

namespace Credibility.Api.Rerating;

/// <summary>Rates every risk of a book, on all cores, and compares the premiums with the current ones.</summary>
internal sealed class Rerate(WholeBook book, RiskTerms terms, Rater proposed, Rater? current)
{
    private const int RisksInABlock = 1024;

    public static RerateResult Run(RerateInput input, CancellationToken cancellation)
    {
        var book = input.Book!;
        var terms = new RiskTerms(book.Risks?.Terms);
        if (!terms.HasCurrent && book.Current is null && (input.MaxIncrease ?? input.MaxDecrease ?? input.TargetChange) is not null)
        {
            throw InvalidInputException.At(
                "currentAsOf", $"`currentAsOf` is missing; caps and a target need it, or a column of the risks' current premiums");
        }

        var figure = new PricedFigure(book.Form.Method, input.Figure);
        var roster = new Roster(book);
        var risks = new RatedRisks(roster.Labels, terms);
        RiskRequests RequestsFor(Edition edition) => new(book, roster, book.Form.FactorsOf(edition));
        var proposed = new Rater(book.Edition, RequestsFor(book.Edition), figure);
        var current = book.Current is null
            ? null
            : new Rater(book.Current, book.Form.Factors.Count == 0 ? proposed.Requests : RequestsFor(book.Current), figure);
        new Rerate(book, terms, proposed, current).RateAll(risks, cancellation);
        var impact = risks.Compare(input, cancellation);
        return new()
        {
            Route = book.Form.Method.Route,
            Figure = figure.Name,
            GivenToAll = book.Common.Count == 0 ? null : Encoding.UTF8.GetString(JsonPieces.Of(book.Common)),
            Rated = risks.Count - risks.Refused.Count(),
            Premium = risks.TotalPremium is var total && double.IsFinite(total) ? total : throw NoAnswerException.Overflow(),
            CurrentBook = book.Current?.Stamp,
            Impact = impact,
            Risks = risks,
            Warnings =
            [
                .. terms.HasVolumes && PricedFigure.Assumed(book.Form.Method, input.Figure) is { } assumed ? [assumed] : Array.Empty<Warning>(),
                .. RiskWarnings.Of(risks),
                .. roster.Warnings,
                .. terms.HasCurrent && current is not null ? [RiskWarnings.CurrentIgnored] : Array.Empty<Warning>(),
                .. impact?.Warnings ?? [],
            ],
        };
    }

    private void RateAll(RatedRisks risks, CancellationToken cancellation)
    {
        int RateBlock(int start)
        {
            using var json = new OutputBuffer(1 << 12);
            var context = new ReadContext(book.Limits, new(), cancellation);
            for (var risk = start; risk < Math.Min(start + RisksInABlock, risks.Count); risk++)
            {
                cancellation.ThrowIfCancellationRequested();
                var (rating, currentPremium) = Rate(risk, json, context);
                risks.Set(risk, rating, currentPremium);
            }

            return start;
        }

        _ = Workers.InOrder(Enumerable.Sequence(0, risks.Count - 1, RisksInABlock).ToArray(), RateBlock).Count();
    }

    private (Rating Rating, double? Current) Rate(int risk, OutputBuffer json, ReadContext context)
    {
        proposed.Requests.Write(risk, json);
        var rating = proposed.Rate(risk, json.Segment, context);
        if (current is not null && current.Requests != proposed.Requests)
        {
            current.Requests.Write(risk, json);
        }

        var before = current?.Rate(risk, json.Segment, context);
        var volume = terms.Volume(risk);
        var premium = rating.Figure * volume;
        var currentPremium = before is null ? terms.Current(risk) : before.Value.Problem is null ? before.Value.Figure * volume : null;
        var problem = rating.Problem
            ?? (volume < 0 ? NegativeVolume(risk)
                : double.IsFinite(premium + (currentPremium ?? 0)) ? null
                : Problem.For(NoAnswerException.Overflow()));

        var warnings = rating.Warnings;
        if (before is { Warnings: [_, ..] earlier })
        {
            warnings = [.. warnings, .. earlier.Except(warnings).Select(RiskWarnings.UnderCurrent)];
        }

        if ((terms.HasCurrent || current is not null) && !RatedRisks.CanCompare(currentPremium, premium))
        {
            warnings = [.. warnings, RiskWarnings.NotCompared(before?.Problem, premium)];
        }

        return (new(rating.Figure, warnings, problem), currentPremium);
    }

    private Problem? NegativeVolume(int risk) => Problem.For(
        new InvalidInputException([book.Risks!.Locate(InputError.At(RiskTerms.PathOf(risk, nameof(BookRisk.Volume)), $"`volume` must be 0 or more"))]));
}
