namespace Credibility.Split;

/// <summary>The ways in which a plan can fail to be well behaved. Robbin, section 7.1.</summary>
internal static class SplitWarnings
{
    // Equal credibilities come out a few ulps apart.
    private const double Rounding = 1e-9;

    public static List<Warning> Of(double primary, double excess, double? unsplit)
    {
        List<Warning> warnings = [];
        if (excess > primary + Rounding)
        {
            warnings.Add(new(Code.InvertedCredibility, $"The excess credibility is above the primary one."));
        }

        if (Math.Min(primary, excess) < -Rounding || unsplit < -Rounding)
        {
            warnings.Add(new(Code.NegativeCredibility, $"A credibility is below 0, so more loss in that part lowers the estimate."));
        }

        if (Math.Max(primary, excess) > 1 + Rounding || unsplit > 1 + Rounding)
        {
            warnings.Add(new(Code.CredibilityAboveOne, $"A credibility is above 1, so that part's loss counts more than in full."));
        }

        return warnings;
    }
}
