using Credibility.GreatestAccuracy;
using Credibility.Multiplicative;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace Credibility.Tests.Multiplicative;

public class JointEstimatorTests(ITestOutputHelper output)
{
    [Fact]
    public void It_predicts_as_lme4_does()
    {
        // fitted(glmer(y ~ (1|zone) + (1|class) + offset(log(weight)), family = poisson)) in lme4 1.1.31, on counts that R simulated.
        double[] counts = [500, 30, 39, 397, 27, 20, 412, 25, 17, 780, 36, 34, 590, 39, 36, 220, 14, 14, 32, 462, 19, 48, 40, 848];
        double[] fitted = [506.7, 30.05, 31.92, 394.9, 25.17, 25.19, 408.3, 24.52, 22.63, 762.5, 42.22, 42.53, 590.6, 35.69, 37.12, 224.9,
            14.03, 14.12, 27.09, 458.7, 27.7, 49, 48.43, 835];
        var cells = Enumerable.Range(0, 64).Select(i => (Zone: i / 8, Class: i % 8)).Where(cell => (cell.Class - cell.Zone + 8) % 8 <= 2);
        FactorObservation[] rows = [.. cells.Zip(counts, (cell, count) =>
            new FactorObservation { Groups = [$"{cell.Zone}", $"{cell.Class}"], Weight = cell.Zone == cell.Class ? 5000 : 300,
                Loss = count })];
        var fit = FactorFit.Fit(new() { Groupings = ["zone", "class"], Observations = rows, ProcessModel = ProcessModel.Poisson });
        Assert.Equal(FactorEstimator.Joint, fit.Estimator);
        AllClose(fitted, rows.Select(row => row.Weight * Mean(fit, row.Groups)), 0.03);
    }

    [Fact]
    public void No_name_or_order_of_factors_moves_a_price_and_every_book_settles()
    {
        var random = new Random(1);
        for (var draw = 0; draw < 2000; draw++)
        {
            var (input, _) = Entangled(random, zoneSpread: draw % 3 * 0.2, classSpread: draw / 3 % 3 * 0.15);
            input = input with
            {
                Power = draw % 4 == 3 ? 1.5 : 1,
                Fixed = draw % 10 == 9 ? ["zone"] : null,
                Estimator = draw % 10 == 9 ? FactorEstimator.Joint : null
            };
            var fit = FactorFit.Fit(input);
            var turned = FactorFit.Fit(input with
            {
                Groupings = ["class", input.Fixed is null ? "area" : "zone"],
                Observations = [.. input.Observations.Select(row => row with { Groups = [.. row.Groups.Reverse()] }).Reverse()],
            });
            Assert.False(fit.Warnings.Concat(turned.Warnings).Any(warning => warning.Code == "not-converged"), $"book {draw}");
            AllClose(
                input.Observations.Select(row => Mean(fit, row.Groups)),
                    input.Observations.Select(row => Mean(turned, [.. row.Groups.Reverse()])), 1e-5);
        }
    }

    [Fact]
    public void On_entangled_books_it_is_nearer_the_truth_than_Ohlssons()
    {
        var random = new Random(2);
        var books = Enumerable.Range(0, 200).Select(_ => Entangled(random, 0.4, 0.05)).ToArray();
        double Error(FactorEstimator estimator) => books.Sum(book =>
        {
            var fit = FactorFit.Fit(book.Input with { Estimator = estimator });
            Assert.Equal(estimator == FactorEstimator.Ohlsson, fit.Warnings.Any(warning => warning.Code == "factors-entangled"));
            return book.Input.Observations.Zip(book.Means, (row, mean) => Math.Pow(Math.Log(Mean(fit, row.Groups) / mean), 2)).Sum();
        });
        var ratio = Error(FactorEstimator.Joint) / Error(FactorEstimator.Ohlsson);
        output.WriteLine($"error ratio {ratio}");
        Assert.InRange(ratio, 0, 0.8);
    }

    [Fact]
    public void Past_its_limit_entangled_factors_get_Ohlssons_with_a_warning()
    {
        FactorObservation[] rows = [.. Enumerable.Range(0, 2400).Select(i =>
            new FactorObservation { Groups = [$"{i / 4}", $"{(i / 4 + i % 4 / 3) % 600}"], Weight = 50, Loss = 5 + i / 4 % 9 + i % 3 })];
        var input = new FactorFitInput { Groupings = ["zone", "class"], Observations = rows };
        Warns("factors-entangled", FactorFit.Fit(input));
        NoAnswer("too-many-levels", () => FactorFit.Fit(input with { Estimator = FactorEstimator.Joint }));
    }

    [Fact]
    public void A_factor_that_explains_nothing_leaves_the_deviance_of_the_rows_where_it_was()
    {
        FactorObservation[] rows = [.. Enumerable.Range(0, 48).Select(i =>
            new FactorObservation { Groups = [$"{i / 16}", $"{i % 2}"], Period = $"{i / 8 % 2}", Weight = 10,
                Loss = 3 + 9 * (i / 16) + i / 2 % 4 })];
        var two = FactorFit.Fit(new() { Groupings = ["zone", "colour"], Fixed = ["zone"], Observations = rows });
        var one = FactorFit.Fit(new()
        {
            Groupings = ["zone"],
            Fixed = ["zone"],
            Observations = [.. rows.Select(row => row with { Groups = [row.Groups[0]] })]
        });
        var byHand = rows.Sum(row => 2 * row.Loss * Math.Log(row.Loss.Value / rows.Where(other => other.Groups[0] == row.Groups[0])
            .Average(other => other.Loss.Value)));
        AllClose([byHand.Value, byHand.Value], [one.Deviance, two.Deviance], 1e-8);
    }

    private static double Mean(FactorFitResult fit, IReadOnlyList<string> labels) => fit.Factors.Zip(labels)
        .Aggregate(fit.Base, (mean, pair) => mean * pair.First.Levels.Single(level => level.Group == pair.Second).Relativity);

    // Each zone has nearly all of its weight in one class.
    private static (FactorFitInput Input, double[] Means) Entangled(Random random, double zoneSpread, double classSpread)
    {
        var size = random.Next(4, 10);
        double[] Effects(double spread) => [.. Enumerable.Range(0, size).Select(_ => Math.Exp(Books.Gauss(random, 0, spread)))];
        var (zones, classes) = (Effects(zoneSpread), Effects(classSpread));
        var cells = Enumerable.Range(0, 6 * size)
            .Select(i => (Zone: i / 6, Class: (i / 6 + i % 3) % size, Weight: i % 3 == 0 ? 4000 : 20 + 100 * random.NextDouble()))
            .ToArray();
        double[] means = [.. cells.Select(cell => 0.1 * zones[cell.Zone] * classes[cell.Class])];
        FactorObservation[] rows = [.. cells.Zip(means, (cell, mean) =>
            new FactorObservation { Groups = [$"{cell.Zone}", $"{cell.Class}"], Weight = cell.Weight,
                Loss = Poisson.Sample(random, cell.Weight * mean) })];
        return (new() { Groupings = ["zone", "class"], Observations = rows }, means);
    }
}
