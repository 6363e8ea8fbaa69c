using Credibility.Development;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests.Development;

public class LossDevelopmentTests
{
    private static readonly double[] Factors = [1.8, 1.3, 1.12, 1.05, 1.02, 1.01, 1.005];
    private static readonly double[] Sigmas = [12, 6, 3, 1.5, 0.8, 0.4, 0.2];

    [Fact]
    public void Macks_paper_is_reproduced_on_Taylor_and_Ashes_triangle()
    {
        var fit = LossDevelopment.Fit(Of("""
            357848 1124788 1735330 2218270 2745596 3319994 3466336 3606286 3833515 3901463
            352118 1236139 2170033 3353322 3799067 4120063 4647867 4914039 5339085
            290507 1292306 2218525 3235179 3985995 4132918 4628910 4909315
            310608 1418858 2195047 3757447 4029929 4381982 4588268
            443160 1136350 2128333 2897821 3402672 3873311
            396132 1333217 2180715 2985752 3691712
            440832 1288463 2419861 3483130
            359480 1421128 2864498
            376686 1363294
            344014
            """));
        Printed("3.49 1.75 1.46 1.174 1.104 1.086 1.054 1.077 1.018", [.. fit.Ages.SkipLast(1).Select(age => age.Observed)]);
        Printed("18,680,856 2,447,095", fit.Unreported, fit.StandardError);
        Printed("75,535 121,699 133,549 261,406 411,010 558,317 875,328 971,258 1,363,155",
            [.. fit.Periods.Skip(1).Select(period => period.StandardError)]);
    }

    [Fact]
    public void The_RAA_triangle_has_Macks_own_error_and_not_that_of_a_log_linear_last_variance()
    {
        var fit = LossDevelopment.Fit(Of("""
            5012 8269 10907 11805 13539 16181 18009 18608 18662 18834
            106 4285 5396 10666 13782 15599 15496 16169 16704
            3410 8992 13873 16141 18735 22214 22863 23466
            5655 11555 15766 21266 23425 26083 27067
            1092 9565 15836 22169 25955 26180
            1513 6445 11702 12935 15852
            557 4020 10946 12314
            1351 6947 13112
            3133 5395
            2063
            """));
        Printed("52,135 26,909", fit.Unreported, fit.StandardError);
    }

    [Fact]
    public void Macks_error_is_that_of_his_model()
    {
        var random = new Random(34);
        var trials = Enumerable.Range(0, 8000).Select(_ =>
        {
            var square = Square(random, 8, 20_000, Factors);
            var fit = LossDevelopment.Fit(new() { Triangle = Known(square) });
            return (Actual: Math.Pow(fit.Ultimate - square.Sum(period => period[^1]), 2), Stated: Math.Pow(fit.StandardError.Value, 2));
        }).ToArray();
        Simulated(trials.Average(trial => trial.Stated), trials.Select(trial => trial.Actual));
    }

    [Fact]
    public void The_blend_is_nearer_the_true_factors_than_either_of_its_parts_and_finds_their_variance()
    {
        var random = new Random(35);
        var truths = Enumerable.Range(0, 3000).Select(_ =>
            Factors.Select(factor => 1 + (factor - 1) * Normal.Sample(random, 1, 0.06)).ToArray()).ToArray();
        var fit = LossDevelopment.Fit(new()
        {
            Triangle = [.. truths.SelectMany((truth, group) =>
            Known(Square(random, 8, 2000 * (1 + group % 20), truth), $"G{group}"))]
        });
        double Error(Func<GroupDevelopment, double> factor) =>
            fit.Groups.Select((group, i) => Math.Pow(factor(group) - truths[i][0], 2)).Sum();
        var blended = Error(group => group.Ages[0].Factor);
        Assert.True(blended < 0.8 * Error(group => group.Ages[0].Observed.Value) && blended < 0.8 * Error(_ => fit.Ages[0].Factor));
        Assert.True(fit.Backtest.Credibility < Math.Min(fit.Backtest.Own, fit.Backtest.Complement));

        // Each group's σ² comes from seven pairs, which leaves τ² a little high.
        Assert.InRange(fit.Ages[0].BetweenVariance.Value / Math.Pow(0.8 * 0.06, 2), 0.9, 1.3);
    }

    [Fact]
    public void Units_order_increments_and_valuations_change_nothing() => ForSeeds(random =>
    {
        TriangleCell[] cells = [.. Enumerable.Range(0, 4).SelectMany(group => Known(Square(random, 6, 9000, Factors[..5]), $"G{group}"))];
        double[] Ultimates(IEnumerable<TriangleCell> sent, bool incremental = false) =>
            [.. LossDevelopment.Fit(new() { Triangle = [.. sent], Incremental = incremental }).Groups.OrderBy(group =>
                group.Group).Select(group => group.Ultimate)];
        var plain = Ultimates(cells);
        AllClose(plain.Select(ultimate => 1000 * ultimate),
            Ultimates(cells.Select(cell => cell with { Loss = 1000 * cell.Loss, Age = cell.Age / 12 })), 1e-8);
        AllClose(plain, Ultimates(cells.OrderBy(_ => random.Next())), 1e-8);
        AllClose(plain, Ultimates(cells.Select((cell, i) => cell.Age == 12 ? cell : cell with { Loss = cell.Loss - cells[i - 1].Loss }),
            incremental: true), 1e-8);
        AllClose(plain, Ultimates(
            cells.Select(cell => cell with { Age = null, Valuation = $"{int.Parse(cell.Period, null) + cell.Age / 12 - 1}-12-31" })), 1e-8);
    });

    [Fact]
    public void A_groups_factors_are_those_of_its_own_triangle_against_the_book_as_a_benchmark()
    {
        var random = new Random(36);
        TriangleCell[] cells = [.. Enumerable.Range(0, 9).SelectMany(group =>
            Known(Square(random, 7, 9000, [1.5 + 0.1 * group, .. Factors[1..6]]), $"G{group}"))];
        var book = LossDevelopment.Fit(new() { Triangle = cells });
        var alone = LossDevelopment.Fit(new()
        {
            Triangle = [.. cells.Where(cell => cell.Group == "G0").Select(cell => cell with { Group = null })],
            Benchmark = [.. book.Ages.Select(age =>
                new BenchmarkFactor { Age = age.Age, Factor = age.Factor, BetweenVariance = age.BetweenVariance })],
        });
        AllClose(book.Groups[0].Ages.Select(age => age.Factor), alone.Ages.Select(age => age.Factor));
    }

    [Fact]
    public void Bornhuetter_Ferguson_at_Cape_Cods_ratio_adds_up_to_that_ratio_of_the_premium()
    {
        var fit = LossDevelopment.Fit(
            new() { Triangle = [.. Of("100 150 165\n120 190\n90").Triangle.Select(cell => cell with { Premium = 250 })] });
        Close(750 * fit.ExpectedLossRatio, fit.BornhuetterFerguson);
        var newest = fit.Periods[^1];
        Close(newest.Ultimate / newest.DevelopmentFactor + (1 - 1 / newest.DevelopmentFactor) * newest.BornhuetterFerguson,
            newest.Benktander);
    }

    [Theory]
    [InlineData("100 150 165\n120 190 0\n90 0 0", 340.0 / 220, null)]
    [InlineData("0 0 0\n100 150\n90", 1.5, null)]
    [InlineData("0 50 60\n100 150\n90", 2, "starts-from-zero")]
    [InlineData("-9 50 60\n100 150\n90", 1.5, "negative-losses")]
    [InlineData("100 150 165\n120 190\n0", 340.0 / 220, "nothing-to-develop")]
    [InlineData("100 150 165\n120 190 0\n90", 340.0 / 220, "zeros-ahead")]
    public void Zeros_are_figures_unless_they_fill_the_future(string triangle, double first, string code)
    {
        var fit = LossDevelopment.Fit(Of(triangle) with { TailFactor = 1 });
        Close(first, fit.Ages[0].Factor);
        Assert.Equal(code is null ? [] : [code], fit.Warnings.Select(warning => warning.Code));
    }

    [Fact]
    public void Zeros_fill_a_steeper_corner_under_quarterly_ages()
    {
        var cells = from year in Enumerable.Range(0, 3)
                    from quarter in Enumerable.Range(1, 12)
                    select new TriangleCell
                    {
                        Period = $"{2023 + year}",
                        Age = 3 * quarter,
                        Loss = 4 * year + quarter <= 12 ? 100 * quarter
                        : 0
                    };
        AllClose([1200, 1200, 1200], LossDevelopment.Fit(new() { Triangle = [.. cells] }).Periods.Select(period => period.Ultimate));
    }

    [Fact]
    public void Ordinary_books_get_no_warning_and_one_with_its_total_does()
    {
        var random = new Random(37);
        TriangleCell[] Book() => [.. Enumerable.Range(0, 4).SelectMany(group => Known(Square(random, 8, 9000, Factors), $"G{group}"))];
        Assert.All(Enumerable.Range(0, 2000), _ => Assert.Empty(LossDevelopment.Fit(new() { Triangle = Book() }).Warnings));
        var book = Book();
        var total = book.GroupBy(cell => (cell.Period, cell.Age), (_, cells) =>
            cells.First() with { Group = "Countrywide", Loss = cells.Sum(cell => cell.Loss) });
        Warns("possible-total-row", LossDevelopment.Fit(new() { Triangle = [.. book, .. total] }));
    }

    [Fact]
    public void Bad_input_is_refused_at_its_place()
    {
        var good = Of("100 150 165\n120 190\n90");
        void At(string path, DevelopmentInput input) => Refused(path, () => LossDevelopment.Fit(input));
        At("triangle[6].loss", good with { Triangle = [.. good.Triangle, good.Triangle[1]] });
        At("triangle[0].valuation", good with { Triangle = [new() { Period = "2021", Valuation = "2020", Loss = 5 }] });
        At("triangle[0].period", good with { Triangle = [new() { Period = "2021-22", Valuation = "2022-06-30", Loss = 5 }] });
        At("triangle[600].age", good with { Triangle = [.. Enumerable.Range(0, 700).Select(age => good.Triangle[0] with { Age = age })] });
        At("triangle[3].premium", good with { Triangle = [good.Triangle[0] with { Premium = 9 }, .. good.Triangle.Skip(1)] });
        At("selected[0].age", good with { Selected = [new() { Age = 18, Factor = 1.1 }] });
        At("selected[0].age", good with { Selected = [new() { Age = 36, Factor = 1.1 }] });
        At("omitRatios[0]", good with { OmitRatios = [new() { Period = "2003", Age = 12 }] });
        At("benchmark", good with
        {
            Benchmark = [new() { Age = 12, Factor = 1.2 }, new() { Age = 18, Factor = 1.2 },
            new() { Age = 24, Factor = 1.1 }]
        });
        NoAnswer("no-development-factor", () => LossDevelopment.Fit(Of("0 5 6\n0 7\n1")));
    }

    private static DevelopmentInput Of(string rows) => new()
    {
        Triangle =
        [
            .. rows.Split('\n').SelectMany((row, period) => row.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select((loss, age) =>
                    new TriangleCell { Period = $"{2001 + period}", Age = 12 * (age + 1), Loss = double.Parse(loss, null) })),
        ],
    };

    // Mack's model: the next loss has the mean f·C and the variance σ²·C.
    private static double[][] Square(Random random, int periods, double size, double[] factors) =>
    [
        .. Enumerable.Range(0, periods).Select(_ =>
        {
            List<double> losses = [size * (0.8 + 0.4 * random.NextDouble())];
            foreach (var (age, factor) in factors.Index())
            {
                losses.Add(Normal.Sample(random, factor * losses[^1], Sigmas[age] * Math.Sqrt(losses[^1])));
            }

            return losses.ToArray();
        }),
    ];

    private static TriangleCell[] Known(double[][] square, string group = null) =>
    [
        .. square.SelectMany((losses, period) => losses.Take(square.Length - period)
            .Select((loss, age) => new TriangleCell { Group = group, Period = $"{2001 + period}", Age = 12 * (age + 1), Loss = loss })),
    ];
}
