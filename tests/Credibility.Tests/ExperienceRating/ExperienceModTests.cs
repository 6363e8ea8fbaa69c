using Credibility.ExperienceRating;

namespace Credibility.Tests.ExperienceRating;

public class ExperienceModTests
{
    private static readonly ExperienceModInput Employer = new()
    {
        Plan = new()
        {
            SplitPoint = 18500,
            PerClaimLimit = 200000,
            MultipleClaimLimit = 400000,
            MedicalOnlyShare = 0.3m,
            Weighting = 0.16m,
            Ballast = 45900,
        },
        Expected = new() { Primary = 81573, Excess = 115498 },
        Claims = [],
    };

    [Fact]
    public void CAS_Exam_8_of_2016_question_10()
    {
        var mod = ExperienceMod.Rate(new()
        {
            Plan = new() { SplitPoint = 5000, MedicalOnlyShare = 0.3m, Weighting = 0.14m, Ballast = 28000 },
            Payroll = [Line(5_000_000, 2.02m, 0.17m)],
            Claims = [Claim(29000), Claim(30500, medicalOnly: true), Claim(90000), Claim(1500), Claim(45000, medicalOnly: true)],
        });
        Assert.Equal([17170, 14500, 128650, 1.03m], [mod.Expected.Primary, mod.Actual.Primary, mod.Actual.Excess, mod.Modification]);
        Printed("0.7829 0.1096", mod.Credibility.Primary, mod.Credibility.Excess);
    }

    [Fact]
    public void CAS_Exam_8_of_2014_question_9()
    {
        var mod = ExperienceMod.Rate(new()
        {
            Plan = new() { SplitPoint = 10000, Weighting = 0.25m, Ballast = 7500 },
            Expected = new() { Primary = 10000, Excess = 20000 },
            Claims = [Claim(8000), Claim(21000), Claim(3000), Claim(11500)],
        });
        Assert.Equal([31000, 0.60m, 1.51m], [mod.Actual.Primary, mod.LossFreeModification, mod.Modification]);
    }

    [Fact]
    public void Lines_from_NCCIs_ABCs_of_Experience_Rating()
    {
        var lines = ExperienceMod.Rate(
            Employer with { Expected = null, Payroll = [Line(3_125_350, 1.413m, 0.41m), Line(450_000, 1.335m, 0.44m)] }).Payroll;
        Assert.Equal([(44161, 18106), (6008, 2644)], lines.Select(line => (line.Expected, line.ExpectedPrimary)));

        var mod = Rate(Claim(28000) with { Count = 14 }, Claim(500_000), Claim(30000, medicalOnly: true));
        Assert.Equal([(28000, 0), (18500, 181500), (5550, 3450)], Parts(mod));
        Assert.Equal(142918, mod.StabilizingValue);
        Warns("claims-limited", mod);
    }

    [Fact]
    public void Halves_round_up() =>
        Assert.Equal([(2363, 0), (599, 0)], Parts(Rate(Claim(7875, medicalOnly: true), Claim(1995, medicalOnly: true))));

    [Fact]
    public void An_accidents_primary_parts_are_held_to_twice_the_split_point() =>
        Assert.Equal(
            [(12333, 27667), (12333, 17667), (12333, 12667)], Parts(Rate(Claim(40000, "A"), Claim(30000, "A"), Claim(25000, "A"))));

    [Fact]
    public void An_accident_over_its_limit_is_scaled_down_and_warns_when_the_order_matters()
    {
        var lopsided = Rate(Claim(760_000, "A"), Claim(40_000, "A"));
        Assert.Equal([(18500, 361_500), (18500, 1500)], Parts(lopsided));
        Warns("accident-limit-order", lopsided);
        Assert.DoesNotContain(Rate(Claim(300_000, "A"), Claim(500_000, "A")).Warnings, warning => warning.Code == "accident-limit-order");
    }

    [Fact]
    public void An_impact_is_the_mod_less_the_mod_without_that_claim() => ForSeeds(random =>
    {
        ModClaim[] claims =
        [
            .. Enumerable.Range(0, 10).Select(_ =>
                Claim(
                    1000 * (int)Math.Exp(6.5 * random.NextDouble()) + 5, random.Next(6) is < 3 and var i ? $"{i}" : null,
                    random.Next(3) == 0)),
        ];
        var mod = Rate(claims);
        AllClose(
            claims.Select((_, i) => mod.UnroundedModification - Rate([.. claims[..i], .. claims[(i + 1)..]]).UnroundedModification),
            mod.Claims.Select(claim => claim.Impact.Value),
            absolute: 1e-14);
    });

    [Fact]
    public void A_vast_accident_has_its_mod_but_no_impacts()
    {
        var mod = Rate([.. Enumerable.Range(1, 2000).Select(i => Claim(1000 + i, "A"))]);
        Warns("impact-not-calculated", mod);
        Assert.All(mod.Claims, claim => Assert.Null(claim.Impact));
        Close(400_000, (double)(mod.Actual.Primary + mod.Actual.Excess), 1e-3);
    }

    [Fact]
    public void The_cap_is_110_hundredths_plus_a_share_of_expected_losses_over_G()
    {
        var mod = ExperienceMod.Rate(Employer with
        {
            Plan = Employer.Plan with { Weighting = 0.05m, Ballast = 25000, G = 10 },
            Expected = new() { Primary = 3000, Excess = 5000 },
            Claims = [Claim(60000), Claim(22000)],
        });
        Assert.Equal(1.42m, mod.Modification);
        Close(69000 / 33000.0, mod.UnroundedModification);
        Warns("maximum-mod-applied", mod);
    }

    [Theory]
    [InlineData(197_071, 0.2)]
    [InlineData(197_072, 0.1)]
    public void A_tables_step_starts_at_its_own_figure(int from, double weighting)
    {
        var plan = Employer.Plan with
        {
            Weighting = null,
            WeightingTable = [new() { From = 0, Value = 0.1m }, new() { From = from, Value = 0.2m }],
        };
        Assert.Equal((decimal)weighting, ExperienceMod.Rate(Employer with { Plan = plan }).Weighting);
    }

    [Fact]
    public void Doubtful_lines_are_refused()
    {
        Refused("claims[1].id", () => Rate(Claim(9) with { Id = "C1" }, Claim(9) with { Id = "C1" }));
        Refused("claims[0].amount", () => Rate(Claim(100_000) with { Count = 2 }));
        Refused("claims[0].accident", () => Rate(Claim(9, " ")));
        Refused("payroll[0].dRatio", () => ExperienceMod.Rate(Employer with { Expected = null, Payroll = [Line(1, 1, 17)] }));
    }

    private static ExperienceModResult Rate(params ModClaim[] claims) => ExperienceMod.Rate(Employer with { Claims = claims });

    private static IEnumerable<(decimal, decimal)> Parts(ExperienceModResult mod) =>
        mod.Claims.Select(claim => (claim.Primary, claim.Excess));

    private static ModClaim Claim(decimal amount, string accident = null, bool medicalOnly = false) =>
        new() { Amount = amount, Accident = accident, MedicalOnly = medicalOnly };

    private static PayrollLine Line(decimal payroll, decimal rate, decimal dRatio) =>
        new() { ClassCode = "7705", Payroll = payroll, ExpectedLossRate = rate, DRatio = dRatio };
}
