namespace Credibility.Split;

/// <summary>Robbin's closed forms (6.18) to (6.25) for an exponential claim, with the excess part stopped at a limit.</summary>
internal static class ExponentialClaim
{
    /// <summary>Null where the forms cancel: for a small mixing, or a split point far below the mean.</summary>
    public static ClaimMoments? TryMoments(double mean, double mixing, double splitPoint, double lossLimit)
    {
        // E[sβ·exp(−x/sβ)] and E[(sβ)²·exp(−x/sβ)]. Every moment is a sum of these.
        double LogBase(double x) => Special.LogP1(x / mean * mixing / (1 + mixing));
        SizedNumber First(double x) => mean * Math.Exp(-(1 + 1 / mixing) * LogBase(x));
        SizedNumber Second(double x) => mean * mean * (1 + mixing) * Math.Exp(-LogBase(x) / mixing);

        var k = splitPoint;
        var limit = lossLimit;
        var primary = First(0) - First(k);
        var excess = First(k) - First(limit);

        // The expected squares and product of the means given β.
        var primarySquared = Second(0) - 2 * Second(k) + Second(2 * k);
        var excessSquared = Second(2 * k) - 2 * Second(k + limit) + Second(2 * limit);
        var product = Second(k) - Second(limit) - Second(2 * k) + Second(k + limit);

        SizedNumber[] process =
        [
            2 * (Second(0) - Second(k) - k * First(k)) - primarySquared,
            2 * (Second(k) - Second(limit) - (double.IsFinite(limit) ? (limit - k) * First(limit) : 0)) - excessSquared,
            k * excess - product,
        ];
        SizedNumber[] parameter = [primarySquared - primary * primary, excessSquared - excess * excess, product - primary * excess];
        SizedNumber[] withScale = [Second(0) - Second(k) - mean * primary, Second(k) - Second(limit) - mean * excess];
        return !process.Concat(parameter).Concat(withScale).All(moment => moment.IsAccurate) ? null : new()
        {
            Mixing = mixing,
            Unlimited = mean,
            Primary = primary.Value,
            Excess = excess.Value,
            Process = Moments.Of(process[0].Value, process[1].Value, process[2].Value),
            Parameter = Moments.Of(parameter[0].Value, parameter[1].Value, parameter[2].Value),
            PrimaryWithScale = withScale[0].Value / mean,
            ExcessWithScale = withScale[1].Value / mean,
        };
    }
}
