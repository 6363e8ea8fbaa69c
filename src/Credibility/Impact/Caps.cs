using Credibility.Observations;

namespace Credibility.Impact;

/// <summary>The lowest and the highest change that a risk may have.</summary>
internal readonly record struct Caps(double Lowest, double Highest)
{
    /// <summary>Changes closer than this differ only by rounding: 115/100 − 1 is not quite 0.15.</summary>
    public const double Rounding = 1e-12;

    public static Caps Of(double? maxIncrease, double? maxDecrease) => new(0 - (maxDecrease ?? 1), maxIncrease ?? double.PositiveInfinity);

    public double Limit(double change) => Math.Clamp(change, Lowest, Highest);

    /// <summary>1 if the cap on rises holds a change, −1 if that on falls does, and otherwise 0.</summary>
    public int Holding(double change) => change > Highest + Rounding ? 1 : change < Lowest - Rounding ? -1 : 0;

    public double Charged(double current, double proposed) => Math.Clamp(proposed, current * (1 + Lowest), current * (1 + Highest));

    /// <summary>The scale nearest to 1 at which the book changes by the target.</summary>
    public double ScaleFor(double target, string targetPath, double[] current, double[] proposed, CancellationToken cancellation)
    {
        var (caps, total) = (this, Finite.Require(current.Sum()));
        double ChangeAt(double scale)
        {
            cancellation.ThrowIfCancellationRequested();
            var charged = 0.0;
            for (var risk = 0; risk < current.Length; risk++)
            {
                charged += caps.Charged(current[risk], scale * proposed[risk]);
            }

            return charged / total - 1;
        }

        var unscaled = ChangeAt(1);
        if (Math.Abs(unscaled - target) <= Rounding)
        {
            return 1;
        }

        // The change never falls as the scale rises, so it is at its furthest at an end of the scale.
        var direction = Math.Sign(target - unscaled);
        var end = direction > 0 ? double.MaxValue : 0;
        var furthest = ChangeAt(end);

        // The sum of n premiums may be out by n roundings.
        if (direction * (target - furthest) > Rounding + current.Length * 1e-16)
        {
            throw new NoAnswerException(
                Code.TargetBeyondCaps,
                $"With these caps and premiums the book can change by at {(direction > 0 ? "most" : "least")} "
                    + $"{Wording.Figure(100 * furthest)}%, and the target is {Wording.Figure(100 * target)}%. Change one or the other.",
                targetPath);
        }

        var goal = direction > 0 ? Math.Min(target, furthest) : Math.Max(target, furthest);
        return Search.First(scale => direction * (ChangeAt(scale) - goal) >= 0, 1, end);
    }
}
