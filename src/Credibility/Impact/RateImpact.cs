using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Impact;

/// <summary>The impact of new rates on a book, with caps on each risk's change.</summary>
public static class RateImpact
{
    private const int MoversEachWay = 5;

    // No filing moves a book by this factor. A rate beside a premium does, and so do thousands beside units.
    private const double FarApart = 5;

    /// <summary>Scales the proposed premiums to any target, caps each change, and adds up the results.</summary>
    public static ImpactResult Compare(ImpactInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, ImpactValidator.Instance, valid => Calculate(valid, cancellation));

    private static ImpactResult Calculate(ImpactInput input, CancellationToken cancellation)
    {
        var table = (ColumnTable)input.Risks;
        var labels = table.ColumnOf<LabelColumn>(nameof(RiskPremiums.Risk));
        var segments = table.ColumnOf<LabelColumn>(nameof(RiskPremiums.Segment));
        var actual = table.ColumnOf<NumberColumn>(nameof(RiskPremiums.Actual));
        var current = table.ColumnOf<NumberColumn>(nameof(RiskPremiums.Current))!.Values.Span.ToArray();
        var proposed = table.ColumnOf<NumberColumn>(nameof(RiskPremiums.Proposed))!.Values.Span.ToArray();

        var caps = Caps.Of(input.MaxIncrease, input.MaxDecrease);
        var scale = input.TargetChange is { } target ? caps.ScaleFor(target, "targetChange", current, proposed, cancellation) : 1;
        double Uncapped(int risk) => scale * proposed[risk] / current[risk] - 1;
        Totals Of(int risk) => new(
            Count: 1,
            current[risk],
            proposed[risk],
            BilledPremium.Rounded(caps.Charged(current[risk], scale * proposed[risk]), input.RoundTo),
            actual?.Values[risk] ?? double.NaN,
            CappedIncreases: caps.Holding(Uncapped(risk)) > 0 ? 1 : 0,
            CappedDecreases: caps.Holding(Uncapped(risk)) < 0 ? 1 : 0);

        var risks = new RiskImpact[table.Count];
        var (portfolio, bands) = (default(Totals), new Totals[Bands.Count]);
        for (var risk = 0; risk < risks.Length; risk++)
        {
            var own = Of(risk);
            var change = input.RoundTo is null ? caps.Limit(Uncapped(risk)) : own.Change;
            risks[risk] = new() { Risk = labels?[risk], Charged = own.Charged, Change = change };
            bands[Bands.Of(change)] += own;
            portfolio += own;
        }

        cancellation.ThrowIfCancellationRequested();
        Mover MoverOf(int risk) => new()
        {
            Risk = labels?[risk] ?? $"No. {risk + 1}",
            Segment = segments?[risk],
            Current = current[risk],
            Proposed = proposed[risk],
            Charged = risks[risk].Charged,
            Difference = risks[risk].Charged - current[risk],
            Change = risks[risk].Change,
        };
        var bySegment = segments is { Labels.Count: > 0 } ? BySegment(segments, Of) : null;
        List<Warning> warnings = [];
        warnings.Note(Unlike(portfolio));
        warnings.Note(labels is null || input.HasUniqueLabels ? null : Repeated(labels, cancellation));
        warnings.Note(LookAlikes.Among((bySegment ?? []).Select(each => each.Segment).OfType<string>().ToArray()));
        return new()
        {
            Current = BilledPremium.Rounded(portfolio.Current, input.RoundTo),
            Proposed = BilledPremium.Rounded(portfolio.Proposed, input.RoundTo),
            Charged = BilledPremium.Rounded(portfolio.Charged, input.RoundTo),
            Change = portfolio.Change,
            Scale = scale,
            Count = portfolio.Count,
            Capped = portfolio.Capped,
            LossRatio = portfolio.LossRatio,
            Segments = bySegment,
            Bands = [.. bands.Select(Bands.Describe)],

            // Of the risks that a cap holds, those that it holds furthest come first.
            LargestInPercent = [.. Largest(risks, Uncapped).Select(MoverOf)],
            LargestInMoney = [.. Largest(risks, risk => risks[risk].Charged - current[risk]).Select(MoverOf)],
            DoubleLift = portfolio.LossRatio is null ? null : DoubleLift(current, proposed, Of),
            Risks = risks,
            Warnings = warnings,
        };
    }

    private static SegmentImpact[] BySegment(LabelColumn segments, Func<int, Totals> of)
    {
        // By number, since a million risks would each look their segment's label up.
        var sums = new Totals[segments.Labels.Count + 1];
        List<int> order = [];
        for (var risk = 0; risk < segments.Count; risk++)
        {
            var segment = segments.Numbers[risk] - LabelColumn.None;
            if (sums[segment].Count == 0)
            {
                order.Add(segment);
            }

            sums[segment] += of(risk);
        }

        return
        [
            .. order.Select(segment => new SegmentImpact
            {
                Segment = segment == 0 ? null : segments.Labels[segment + LabelColumn.None],
                Count = sums[segment].Count,
                Current = sums[segment].Current,
                Proposed = sums[segment].Proposed,
                Charged = sums[segment].Charged,
                Change = sums[segment].Change,
                LossRatio = sums[segment].LossRatio,
                Capped = sums[segment].Capped,
            }),
        ];
    }

    private static IEnumerable<int> Largest(RiskImpact[] risks, Func<int, double> size)
    {
        // From the smallest of the largest.
        int[] Moving(int sign)
        {
            var largest = new PriorityQueue<int, (double Size, int Earliness)>();
            var least = double.NegativeInfinity;
            for (var risk = 0; risk < risks.Length; risk++)
            {
                if (sign * risks[risk].Change > Caps.Rounding && sign * size(risk) is var own && own > least)
                {
                    largest.Enqueue(risk, (own, -risk));
                    if (largest.Count > MoversEachWay)
                    {
                        largest.TryDequeue(out _, out var dropped);
                        least = dropped.Size;
                    }
                }
            }

            return [.. Enumerable.Range(0, largest.Count).Select(_ => largest.Dequeue())];
        }

        return Enumerable.Reverse(Moving(1)).Concat(Moving(-1));
    }

    private static LiftPart[] DoubleLift(double[] current, double[] proposed, Func<int, Totals> of)
    {
        int[] sorted = [.. Enumerable.Range(0, current.Length)];
        var ratios = Array.ConvertAll(sorted, risk => proposed[risk] / current[risk]);
        Array.Sort(ratios, sorted);

        // The risks are added up in their own order, which is far quicker than in the sorted one.
        Range[] parts = [.. Quintiles.Of(ratios, Array.ConvertAll(sorted, risk => current[risk]))];
        var highest = Array.ConvertAll(parts, part => ratios[part.End.Value - 1]);
        var totals = new Totals[parts.Length];
        for (var risk = 0; risk < current.Length; risk++)
        {
            var part = Array.BinarySearch(highest, proposed[risk] / current[risk]);
            totals[part < 0 ? ~part : part] += of(risk);
        }

        return
        [
            .. totals.Select(part => new LiftPart
            {
                Count = part.Count,
                Current = part.Current,
                Proposed = part.Proposed,
                Actual = part.Actual,
                LossRatio = part.LossRatio!,
            }),
        ];
    }

    private static Warning? Repeated(LabelColumn labels, CancellationToken cancellation)
    {
        var repeats = Repeats.In(labels, cancellation);
        return repeats is [] ? null : new(
            Code.RepeatedRisks,
            $"{repeats.Count} row(s) repeat a risk, and each was counted and capped as a risk of its own: "
                + $"{Wording.FirstFew(repeats.Select(risk => $"'{labels[risk]}'").Distinct())}. List each risk once, with its whole premium.",
            $"risks[{repeats[0]}].risk");
    }

    private static Warning? Unlike(Totals portfolio) => portfolio.Proposed / portfolio.Current is >= 1 / FarApart and <= FarApart ? null
        : new(
        Code.UnlikePremiums,
        $"The proposed premiums add up to {Wording.Figure(portfolio.Proposed)}, and the current ones to {Wording.Figure(portfolio.Current)}. "
            + $"Check that both are premiums, in the same units.");
}
