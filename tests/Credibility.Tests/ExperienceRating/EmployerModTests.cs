using Credibility.ExperienceRating;

namespace Credibility.Tests.ExperienceRating;

public class EmployerModTests
{
    private static readonly EmployerInput Two = new()
    {
        States = [State("A", 10_000, 0.1m, 20_000), State("B", 5_000, 0.3m, 40_000)],
        Payroll = [Line("A", "P", 3_000_000), Line("B", "P", 1_000_000)],
        Claims =
            [new() { State = "A", Policy = "P", Amount = 12_000 }, new() { State = "B", Policy = "P", Amount = 12_000, InjuryType = 6 }],
    };

    // By hand: E = 40,000, of which 16,000 is primary; W = 0.15; B = 25,000; S = 0.85 × 24,000 + B = 45,400.
    // Ap = 10,000 + 0.3 × 5,000; Ae = 2,000 + 0.3 × 7,000. The mod is (11,500 + 45,400 + 615)/65,000.
    [Fact]
    public void Claims_take_their_own_states_plan_and_W_and_B_are_averaged()
    {
        var mod = EmployerMod.Rate(Two);
        Assert.Equal((0.15m, 25_000m, 57_515m, 65_000m, 0.88m),
            (mod.Weighting, mod.Ballast, mod.Totals.Actual, mod.Totals.Expected, mod.Modification));
    }

    [Theory]
    [InlineData("2022-03-31", false)]
    [InlineData("2022-04-01", true)]
    [InlineData("2025-04-01", true)]
    [InlineData("2025-04-02", false)]
    public void Policies_count_from_21_to_57_months_before_with_both_ends(string effective, bool counts)
    {
        var mod = EmployerMod.Rate(Two with
        {
            RatingDate = new(2027, 1, 1),
            Payroll = [Line("A", "Q", 1_000_000) with { Effective = new(2024, 1, 1) },
                Line("A", "P", 500_000) with { Effective = DateOnly.ParseExact(effective, "O") }],
            Claims = [Two.Claims[0]],
        });
        Assert.Equal(counts ? (15_000m, 1, 0) : (10_000m, 0, 1), (mod.ExpectedLosses, mod.Claims.Count, mod.ExcludedPolicies.Count));
        Assert.Equal(!counts, mod.Warnings.Any(warning => warning.Code == "outside-experience-period"));
    }

    // One accident's primary losses are held to twice the split point, and each claim's share goes to dollars.
    [Theory]
    [InlineData("P", 3 * 6_667)]
    [InlineData("Q", 30_000)]
    public void An_accident_is_within_one_policy(string third, int primary)
    {
        EmployerClaim claim = new() { State = "A", Policy = "P", Amount = 10_000, Accident = "1" };
        Assert.Equal(primary, EmployerMod.Rate(Two with { Claims = [claim, claim, claim with { Policy = third }] }).Actual.Primary);
    }

    [Fact]
    public void What_cannot_be_looked_up_is_refused_at_its_line()
    {
        string Fault(EmployerInput input) => Assert.Throws<InvalidInputException>(() => EmployerMod.Rate(input)).Errors[0].Path;
        Assert.Equal("payroll[0].classCode", Fault(Two with { Payroll = [Line("A", "P", 1) with { ClassCode = "42" }] }));
        Assert.Equal("payroll[0].state", Fault(Two with { Payroll = [Line(null, "P", 1)] }));
        Assert.Equal("payroll[0].effective", Fault(Two with { RatingDate = new(2027, 1, 1) }));
        Assert.Equal("claims[0].injuryType", Fault(Two with { Claims = [Two.Claims[1] with { MedicalOnly = true }] }));
    }

    private static EmployerPayroll Line(string state, string policy, decimal payroll) =>
        new() { State = state, Policy = policy, ClassCode = "0042", Payroll = payroll };

    private static RatingState State(string name, decimal split, decimal weighting, decimal ballast) => new()
    {
        State = name,
        Plan = new() { SplitPoint = split, Weighting = weighting, Ballast = ballast, MedicalOnlyShare = 0.3m },
        Classes = [new() { ClassCode = "0042", ExpectedLossRate = 1, DRatio = 0.4m }],
    };
}
