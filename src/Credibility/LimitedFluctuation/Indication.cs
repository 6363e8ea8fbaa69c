using System.Globalization;
using Credibility.Dates;
using Credibility.Observations;

namespace Credibility.LimitedFluctuation;

/// <summary>A rate indication by the loss ratio method. Otterman, <i>Introduction to Credibility</i>, example 1.</summary>
public static class Indication
{
    /// <summary>Brings the periods to the level of the new rates, and blends each span's loss ratio with its complement.</summary>
    public static IndicationResult Indicate(IndicationInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, IndicationValidator.Instance, valid => Calculate(valid, cancellation));

    private static IndicationResult Calculate(IndicationInput input, CancellationToken cancellation)
    {
        var fullVolume = FullCredibility.Volume(input.FullCredibilityVolume, input.Standard);
        var complement = input.Complement ?? input.TargetLossRatio;
        AdjustedPeriod[] history = [.. input.History.Select(Adjust)];
        return new()
        {
            FullCredibilityVolume = fullVolume,
            Complement = complement,
            Indications = [.. (input.Latest ?? [history.Length]).Select(periods =>
            {
                cancellation.ThrowIfCancellationRequested();
                var span = history[^periods..];
                var lossRatio = span.Sum(period => period.AdjustedLoss) / Finite.Require(span.Sum(period => period.OnLevelPremium));
                var volume = input.History.TakeLast(periods).Sum(period => period.Volume);
                var credibility = PartialCredibility.SquareRootRule(volume, fullVolume);
                var estimate = Blend.Of(credibility, lossRatio, complement);
                return new SpanIndication
                {
                    Periods = periods,
                    LossRatio = lossRatio,
                    Volume = volume,
                    Credibility = credibility,
                    Estimate = estimate,
                    IndicatedChange = estimate / input.TargetLossRatio - 1,
                };
            })],
            History = history,
            Warnings = [.. new[] { OutOfOrder(input), OutOfScale(input, history), UnlikelyComplement(input) }.OfType<Warning>()],
        };
    }

    private static AdjustedPeriod Adjust(ExperiencePeriod period)
    {
        var premium = period.Premium * period.OnLevelFactor;
        var loss = (period.Loss ?? period.LossRatio!.Value * period.Premium) * period.TrendFactor * period.DevelopmentFactor;
        return new() { Period = period.Period, OnLevelPremium = premium, AdjustedLoss = loss, LossRatio = loss / premium };
    }

    private static Warning? OutOfOrder(IndicationInput input)
    {
        string[] labels = [.. input.History.Select(period => period.Period)];
        int FirstStepBack(TimeLabel?[] times) => Enumerable.Range(1, labels.Length - 1).FirstOrDefault(i =>
            times[i]?.Start < times[i - 1]?.Start || (times[i] is null && Number(labels[i]) < Number(labels[i - 1])));
        static double Number(string label) =>
            double.TryParse(label.Split('-', '/')[0], CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

        // Dates that ascend in either of their readings are in order.
        var back = input.Latest?.Any(periods => periods < labels.Length) == true ? TimeLabel.Readings(labels).Min(FirstStepBack) : 0;
        return back == 0 ? null : new(
            Code.HistoryOrder,
            $"'{labels[back]}' comes after '{labels[back - 1]}', but the last rows were taken for the latest. List the history oldest "
            + $"first.",
            $"history[{back}].period");
    }

    private static Warning? UnlikelyComplement(IndicationInput input) => input.Complement is { } given && given > 20 * input.TargetLossRatio
        ? UnlikelyFigures.Of("complement", "complement", given, $"it is over 20 times the target, and {given:G6}% is {given / 100:G6}")
        : null;

    private static Warning? OutOfScale(IndicationInput input, AdjustedPeriod[] history) => LossRatioScale.Check(
        history.Sum(period => period.AdjustedLoss) / history.Sum(period => period.OnLevelPremium), input.TargetLossRatio, "history");
}
