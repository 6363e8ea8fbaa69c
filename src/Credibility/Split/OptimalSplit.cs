namespace Credibility.Split;

/// <summary>
/// Least-squares credibilities for any split of a loss in two. Robbin, <i>The Theory of Split Credibility</i>, sections 3 and 4.
/// </summary>
public static class OptimalSplit
{
    private const double LeastUsefulGain = 0.01;

    /// <summary>Finds the optimal credibilities, and what the split gains.</summary>
    public static SplitPlan Plan(OptimalSplitInput input) =>
        Calculation.Run(input, OptimalSplitValidator.Instance, valid => Plan(new(valid.Process, valid.Parameter), valid.Selected));

    internal static SplitPlan Plan(ErrorSurface surface, SplitCredibility? selected)
    {
        var optimal = surface.Optimal ?? throw Covariance.Singular(
            $"One part of the loss never varies, or the two vary in step, so they cannot be weighted apart. Change the split.");
        ScoredCredibility Score((double Primary, double Excess) z) => new()
        {
            Primary = z.Primary,
            Excess = z.Excess,
            MeanSquareError = surface.Error(z),
            ErrorReduction = surface.Reduction(z),
            ErrorReductionRatio = Blend.Ratio(surface.Reduction(z), surface.InitialError),
        };

        var unsplit = Score((surface.Unsplit, surface.Unsplit));
        var gainRatio = Blend.Ratio(surface.Gain, unsplit.MeanSquareError);
        var warnings = SplitWarnings.Of(optimal.Primary, optimal.Excess, surface.Unsplit)
            .ConvertAll(warning =>
                warning with { Message = $"{warning.Message} That is the optimal plan; the well-behaved one avoids it." });
        if (!(gainRatio >= LeastUsefulGain))
        {
            warnings.Add(new(Code.IneffectiveSplit, $"The split lowers the error by under 1%; one credibility does about as well."));
        }

        return new()
        {
            Unsplit = new()
            {
                Credibility = surface.Unsplit,
                MeanSquareError = unsplit.MeanSquareError,
                ErrorReduction = unsplit.ErrorReduction,
                ErrorReductionRatio = unsplit.ErrorReductionRatio,
            },
            Optimal = Score(optimal),
            WellBehaved = Score(surface.WellBehaved()),
            Selected = selected is null ? null : Score((selected.Primary, selected.Excess)),
            InitialMeanSquareError = surface.InitialError,
            Gain = surface.Gain,
            GainRatio = gainRatio,
            GainToInitialRatio = Blend.Ratio(surface.Gain, surface.InitialError),
            Process = surface.Process,
            Parameter = surface.Parameter,
            Total = surface.Total,
            Combined = Variances.Of(surface.Process.Combined, surface.Parameter.Combined),
            Determinant = surface.Determinant >= 1e-300 ? surface.Determinant : throw NoAnswerException.Overflow(),
            Numerators = new() { Primary = optimal.Primary * surface.Determinant, Excess = optimal.Excess * surface.Determinant },
            Allocation = new()
            {
                Primary = Allocate(surface, moments => moments.Primary),
                Excess = Allocate(surface, moments => moments.Excess),
            },
            Warnings = warnings,
        };
    }

    private static AllocatedVariances Allocate(ErrorSurface surface, Func<Moments, double> own)
    {
        var process = own(surface.Process) + surface.Process.Covariance;
        var parameter = own(surface.Parameter) + surface.Parameter.Covariance;
        return new()
        {
            ProcessVariance = process,
            ParameterVariance = parameter,
            TotalVariance = process + parameter,
            ProcessShare = Blend.Ratio(process, surface.Process.Combined),
            ParameterShare = Blend.Ratio(parameter, surface.Parameter.Combined),
        };
    }
}
