using Credibility.Observations;

namespace Credibility.ExperienceRating;

/// <summary>The workers compensation mod of an employer in one state or several, from what a policy system knows.</summary>
public static class EmployerMod
{
    /// <summary>Chooses the experience period, looks up each class, and rates each claim by its own state's plan.</summary>
    public static EmployerResult Rate(EmployerInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, EmployerValidator.Instance, valid => Calculate(valid, cancellation));

    private static EmployerResult Calculate(EmployerInput input, CancellationToken cancellation)
    {
        var window = new ExperienceWindow(input);
        var rates = new StateRates(input.States);
        (int State, RatedPayroll Rated)[] payroll = [.. input.Payroll.Where(line => window.Includes(line.Policy)).Select(line =>
        {
            var state = rates.Find(line.State)!.Value;
            var rate = rates.Class(state, line.ClassCode)!;
            var rated = Worksheet.Rate(line.Policy, line.ClassCode, line.Payroll, rate.ExpectedLossRate, rate.DRatio);
            return (state, rated with
            {
                State = input.States[state].State,
                Payroll = line.Payroll,
                ExpectedLossRate = rate.ExpectedLossRate,
                DRatio = rate.DRatio,
            });
        })];
        var expected = Worksheet.Expected(payroll.Select(line => line.Rated));
        var total = Worksheet.RequireExpectedLoss(expected, window.Warnings.Find(each => each.Is(Code.OutsideExperiencePeriod))?.Message);

        (int State, EmployerClaim Given)[] claims =
            [.. input.WholeClaims().Where(claim => window.Includes(claim.Policy)).Select(claim => (rates.Find(claim.State)!.Value, claim))];
        var rating = new ClaimRating([.. claims.Select(claim => claim.Given.ToModClaim())]);
        foreach (var policy in Enumerable.Range(0, claims.Length).GroupBy(i => (claims[i].State, claims[i].Given.Policy)))
        {
            rating.Rate(input.States[policy.Key.State].Plan, policy, cancellation);
        }

        var linesOf = payroll.ToLookup(line => line.State, line => line.Rated);
        var partsOf = claims.Zip(rating.Parts).ToLookup(claim => claim.First.State, claim => claim.Second);
        int[] used = [.. linesOf.Select(state => state.Key).Union(partsOf.Select(state => state.Key)).Order()];
        var states = Array.ConvertAll(used, state => Subtotal(input.States[state], state, linesOf[state], partsOf[state], total));
        decimal Average(Func<StateSubtotal, decimal> value) => states.Sum(state => state.ExpectedLosses * value(state)) / total;

        var largest = input.States[used[Array.IndexOf(states, states.MaxBy(state => state.ExpectedLosses))]];
        var mod = Worksheet.Complete(expected, Dollars.Round(Average(state => state.Weighting), 2),
            Dollars.Round(Average(state => state.Ballast)), largest.Plan, rating);
        return new(mod, states, window)
        {
            Payroll = Array.ConvertAll(payroll, line => line.Rated),
            Claims = [.. mod.Claims.Zip(
                claims, (rated, claim) => rated with { State = input.States[claim.State].State, Policy = claim.Given.Policy })],
            Warnings = [.. window.Warnings, .. WithoutPayroll(states), .. mod.Warnings],
        };
    }

    private static StateSubtotal Subtotal(
        RatingState state, int place, IEnumerable<RatedPayroll> payroll, IEnumerable<Dollars> claims, decimal total)
    {
        var expected = Worksheet.Expected(payroll);
        var (weighting, ballast) = Worksheet.LookUp(state.Plan, total, $"states[{place}].plan");
        return new()
        {
            State = state.State,
            Expected = expected,
            ExpectedLosses = expected.Primary + expected.Excess,
            Actual = claims.Aggregate(default(Dollars), (sum, parts) => sum + parts).ToLoss(),
            Weighting = weighting,
            Ballast = ballast,
        };
    }

    private static Warning[] WithoutPayroll(StateSubtotal[] states) =>
        states.Where(state => state is { ExpectedLosses: 0, Actual.Primary: > 0 }).Select(state => $"'{state.State}'")
            .ToList() is [_, ..] lacking
            ? [new(Code.ClaimsWithoutPayroll,
                $"{Wording.FirstFew(lacking)} has claims but no expected losses, which raises the mod. Check for missing payroll.")]
            : [];
}
