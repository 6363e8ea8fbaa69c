namespace Credibility.RateReview;

/// <summary>Premium at current rates, by the parallelogram method. Werner and Modlin, <i>Basic Ratemaking</i>, chapter 5.</summary>
public static class OnLevel
{
    /// <summary>Finds the factor that brings each year's premium to the level of the latest change.</summary>
    public static OnLevelResult Factors(OnLevelInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, OnLevelValidator.Instance, valid => Calculate(valid, cancellation));

    private static OnLevelResult Calculate(OnLevelInput input, CancellationToken cancellation)
    {
        var rates = new Parallelogram(input.RateChanges, input.PolicyMonths, input.Basis);
        OnLevelPeriod Level(string period)
        {
            cancellation.ThrowIfCancellationRequested();
            var average = rates.AverageLevel(ReviewYears.StartOf(period, input.YearStart));
            return new() { Period = period, AverageLevel = average, OnLevelFactor = rates.CurrentLevel / average };
        }

        return new()
        {
            CurrentLevel = rates.CurrentLevel,
            Periods = [.. input.Periods.Select(Level)],
            Warnings = [.. new[] { rates.Repeated(), ReviewYears.BasisInDoubt(input.Periods[0], input.Basis) }.OfType<Warning>()],
        };
    }
}
