using System.Text;
using Credibility.Api.Problems;
using Credibility.Formats;
using Credibility.Formats.Json;
using Credibility.Impact;

namespace Credibility.Api.Rerating;

/// <summary>Rates every risk of a book, on all cores, and compares the premiums with the current ones.</summary>
internal sealed class Rerate(Portfolio portfolio, RiskTerms terms, Rater proposed, Rater? current, double? roundTo)
{
    private const int RisksInABlock = 1024;

    public static RerateResult Run(RerateInput input, CancellationToken cancellation)
    {
        var portfolio = input.Portfolio!;
        var terms = new RiskTerms(portfolio.Risks?.Columns);
        if (!terms.HasCurrent && portfolio.Current is null && (input.MaxIncrease ?? input.MaxDecrease ?? input.TargetChange) is not null)
        {
            throw InvalidInputException.At(
                "currentAsOf", $"`currentAsOf` is missing; caps and a target need it, or a column of the risks' current premiums");
        }

        var figure = new PricedFigure(portfolio.Schema.Method, input.Figure);
        var riskIndex = new RiskIndex(portfolio);
        var risks = new RatedRisks(riskIndex.Labels, terms, input.RoundTo);
        var proposed = new Rater(portfolio, riskIndex, portfolio.Edition, figure);
        var current = portfolio.Current is null ? null : new Rater(portfolio, riskIndex, portfolio.Current, figure);
        new Rerate(portfolio, terms, proposed, current, input.RoundTo).RateAll(risks, cancellation);
        var impact = risks.Compare(input, cancellation);
        return new()
        {
            Route = portfolio.Schema.Method.Route,
            Figure = figure.Name,
            GivenToAll = portfolio.Common.Count == 0 ? null : Encoding.UTF8.GetString(JsonMember.Join(portfolio.Common)),
            Rated = risks.Count - risks.Refused.Count(),
            Premium = risks.TotalPremium is var total && double.IsFinite(total) ? total : throw NoAnswerException.Overflow(),
            CurrentBook = portfolio.Current?.Stamp,
            Impact = impact,
            Risks = risks,
            Warnings =
            [
                .. terms.HasVolumes && PricedFigure.Assumed(portfolio.Schema.Method, input.Figure) is { } assumed ? [assumed]
                    : Array.Empty<Warning>(),
                .. RiskWarnings.Of(risks),
                .. riskIndex.Warnings,
                .. terms.HasCurrent && current is not null ? [RiskWarnings.CurrentIgnored] : Array.Empty<Warning>(),
                .. impact?.Warnings ?? [],
            ],
        };
    }

    private void RateAll(RatedRisks risks, CancellationToken cancellation)
    {
        (Rating Rating, double? Current)[] RateBlock(int start)
        {
            var context = new ReadContext(portfolio.Context.Limits, new(), cancellation);
            var block = new (Rating, double?)[Math.Min(RisksInABlock, risks.Count - start)];
            for (var i = 0; i < block.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                block[i] = Rate(start + i, context);
            }

            return block;
        }

        var risk = 0;
        foreach (var block in Workers.InOrder(Enumerable.Sequence(0, risks.Count - 1, RisksInABlock).ToArray(), RateBlock))
        {
            portfolio.Context.Memory.Count(block.Sum(rated => risks.Set(risk++, rated.Rating, rated.Current)));
        }
    }

    private (Rating Rating, double? Current) Rate(int risk, ReadContext context)
    {
        var (rating, before) = (proposed.Rate(risk, context), current?.Rate(risk, context));
        var volume = terms.Volume(risk);
        var premium = BilledPremium.Rounded(rating.Figure * volume, roundTo);
        var unrounded = before is null ? terms.Current(risk) : before.Value.Problem is null ? before.Value.Figure * volume : null;
        double? currentPremium = unrounded is { } amount ? BilledPremium.Rounded(amount, roundTo) : null;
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
        new InvalidInputException(
            [portfolio.Risks!.Locate(InputError.At(RiskTerms.PathOf(risk, nameof(BookRisk.Volume)), $"`volume` must be 0 or more"))]));
}
