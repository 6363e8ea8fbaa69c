using BenchmarkDotNet.Attributes;
using Credibility.ExcessLayers;
using Credibility.ExperienceRating;
using Credibility.Severity;
using Credibility.Split;

namespace InProcess;

/// <summary>One call each through the library's public entry points, validation included.</summary>
[MemoryDiagnoser]
public class SingleRisks
{
    private static readonly ClaimType[] ThreeTypes =
    [
        new()
        {
            ExpectedClaims = 30, Mixing = 0.01, Contagion = 0.05,
            Severity = new() { Family = SeverityFamily.Lognormal, Mu = 6.8, Sigma = 1.1 },
        },
        new()
        {
            ExpectedClaims = 8, Mixing = 0.02, Contagion = 0.03,
            Severity = new() { Family = SeverityFamily.Gamma, Shape = 0.6, Scale = 4e4 },
        },
        new()
        {
            ExpectedClaims = 0.3, Mixing = 0.02, Contagion = 0.1,
            Severity = new() { Family = SeverityFamily.Lomax, Alpha = 1.8, Scale = 2.5e5 },
        },
    ];

    private readonly ExperienceModInput _mod = new()
    {
        Plan = new()
        {
            SplitPoint = 18500,
            Weighting = 0.16m,
            Ballast = 45900,
            PerClaimLimit = 200000,
            MultipleClaimLimit = 400000,
            MedicalOnlyShare = 0.3m,
        },
        Payroll =
        [
            .. Enumerable.Range(1, 6).Select(i => new PayrollLine
                { ClassCode = $"880{i}", Payroll = 1_250_000 * i, ExpectedLossRate = 1.41m, DRatio = 0.41m }),
        ],
        Claims =
        [
            .. Enumerable.Range(1, 30).Select(i => new ModClaim
                { Id = $"C{i}", Amount = 9 * i * i * i, MedicalOnly = i % 3 == 0, Accident = i > 27 ? "A" : null }),
        ],
    };

    private readonly ExcessTowerInput _tower = new()
    {
        Threshold = 5e5,
        Severity = new() { Family = SeverityFamily.Pareto, Minimum = 5e5, Alpha = 1.5 },
        SeverityParameterVariance = 0.05,
        ExpectedClaims = 5,
        ExpectedClaimsCv = 0.3,
        ProspectiveVolume = 2e6,
        History = [.. Enumerable.Range(2021, 5).Select(year => new HistoryPeriod { Period = $"{year}", Volume = 2e6, TrendFactor = 1.1 })],
        Claims = [.. Enumerable.Range(0, 25).Select(i => new LargeClaim { Period = $"{2021 + i % 5}", Amount = 5e5 * Math.Pow(1.1, i) })],
        Layers = [.. Enumerable.Range(0, 5).Select(i => new Layer { Retention = 5e5 * (1 << i), Limit = 5e5 * (1 << i) })],
    };

    private readonly CollectiveRiskInput _plan = new()
    {
        ClaimTypes = ThreeTypes,
        CommonContagion = 0.08,
        LossLimit = 2.5e5,
        SplitPoint = 18500,
    };

    private readonly BestSplitPointInput _search = new()
    {
        ClaimTypes = ThreeTypes,
        CommonContagion = 0.08,
        LossLimit = 2.5e5,
        Lowest = 500,
        Highest = 2e5,
    };

    [Benchmark]
    public object ModOf30Claims() => ExperienceMod.Rate(_mod);

    [Benchmark]
    public object TowerOf5Layers() => ExcessTower.Price(_tower);

    [Benchmark]
    public object PlanOf3Types() => CollectiveRisk.Plan(_plan);

    [Benchmark]
    public object BestSplitPointOf3Types() => BestSplitPoint.Find(_search);
}
