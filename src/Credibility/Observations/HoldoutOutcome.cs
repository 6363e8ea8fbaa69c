using MathNet.Numerics.Statistics;

namespace Credibility.Observations;

/// <summary>What a holdout says of a fit.</summary>
public enum Verdict
{
    /// <summary>The gain is within two standard errors of 0.</summary>
    Undecided,

    /// <summary>It beat the complement by over two standard errors.</summary>
    Better,

    /// <summary>It lost to the complement by over two standard errors.</summary>
    Worse,
}

/// <summary>Whether a fit beat its complement on data that it did not see, by more than chance.</summary>
public abstract record HoldoutOutcome
{
    /// <summary>The complement's score less the fit's. Above 0, the fit did better.</summary>
    public double Gain { get; init; }

    /// <summary>The gain's standard error, from the groups' shares of it (a tariff's rows'); left out with a single share.</summary>
    public double? GainStandardError { get; init; }

    /// <summary>better or worse if the gain is beyond two standard errors, and otherwise undecided.</summary>
    public Verdict Verdict { get; init; }

    /// <summary>The holdout's losses over those that the fit predicted; left out if those are 0.</summary>
    public double? ActualOverExpected { get; init; }
}

internal static class Verdicts
{
    // Two scores that agree but for rounding have no gain, however steady.
    private const double Rounding = 1e-12;

    /// <summary>√n times the sample standard deviation of the n shares of a sum.</summary>
    public static double? StandardError(IReadOnlyList<double> shares) =>
        shares.Count > 1 ? Math.Sqrt(shares.Count) * shares.StandardDeviation() : null;

    /// <summary><c>scores</c> has each group's or row's share of the two scores.</summary>
    public static T Judged<T>(this T holdout, IReadOnlyList<(double Complement, double Fit)> scores, double actual, double expected)
        where T : HoldoutOutcome
    {
        double[] shares = [.. scores.Select(score => score.Complement - score.Fit)];
        var (gain, error) = (shares.Sum(), StandardError(shares));
        var isDecided = Math.Abs(gain) > 2 * error && Math.Abs(gain) > Rounding * scores.Sum(score => score.Complement);
        return holdout with
        {
            Gain = gain,
            GainStandardError = error,
            Verdict = !isDecided ? Verdict.Undecided : gain > 0 ? Verdict.Better : Verdict.Worse,
            ActualOverExpected = Blend.Ratio(actual, expected),
        };
    }

    /// <summary>Adds the warning of a holdout that was lost.</summary>
    public static T WarningIfWorse<T>(this T holdout, List<Warning> warnings, string subject = "")
        where T : HoldoutOutcome
    {
        warnings.Note(holdout.Verdict != Verdict.Worse ? null : new(
            Code.WorseOnHoldout,
            $"The fit{subject} predicted its holdout worse than the complement alone did, by over two standard errors. Do not rate on it; "
                + $"look for groups that change over time, or a few large losses."));
        return holdout;
    }
}
