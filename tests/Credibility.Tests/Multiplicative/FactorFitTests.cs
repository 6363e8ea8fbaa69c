using Credibility.GreatestAccuracy;
using Credibility.Multiplicative;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests.Multiplicative;

public class FactorFitTests
{
    private static readonly string[] Both = ["outcome", "treatment"];

    // Dobson, An Introduction to Generalized Linear Models: the trial in the help page of R's glm.
    private static readonly FactorObservation[] Trial =
        [.. new double[] { 18, 17, 15, 20, 10, 20, 25, 13, 12 }.Select(
            (count, i) => new FactorObservation { Groups = [$"{i % 3}", $"{i / 3}"], Value = count })];

    [Fact]
    public void With_every_factor_fixed_it_is_Dobsons_Poisson_GLM()
    {
        var fit = FactorFit.Fit(new() { Groupings = Both, Fixed = Both, Observations = Trial });
        Printed("5.1291 -0.4543 -0.2930", fit.Deviance, Math.Log(Contrast(fit, 0, 1)), Math.Log(Contrast(fit, 0, 2)));
    }

    [Fact]
    public void At_power_2_with_weights_and_priors_it_is_Rs_gamma_GLM()
    {
        // glm(y ~ a + b, Gamma("log"), weights = 1:9, offset = log(1 + (1:9)/10)) in R 4.2.
        FactorObservation[] rows = [.. Trial.Select((row, i) => row with { Weight = i + 1, Prior = 1 + (i + 1) / 10.0 })];
        var fit = FactorFit.Fit(new() { Groupings = Both, Fixed = Both, Observations = rows, Power = 2 });
        AllClose([21.958480243, 0.5121483714, 0.5965582939, 1.4570755227],
            [Mean(fit, rows[0]) / 1.1, Contrast(fit, 0, 1), Contrast(fit, 1, 2), fit.Deviance], 1e-7);
    }

    [Fact]
    public void Fixed_factors_balance_their_marginal_totals() => ForSeeds(random =>
    {
        var input = Draw(random) with { Fixed = ["zone", "make", "use"] };
        var fit = FactorFit.Fit(input);
        Assert.All(
            Enumerable.Range(0, 3).SelectMany(factor => input.Observations.GroupBy(row => row.Groups[factor])),
            level => Close(level.Sum(row => row.Loss), level.Sum(row => row.Weight * Mean(fit, row)), 1e-9));
    });

    [Fact]
    public void One_factor_without_a_prior_is_Buhlmann_Straub() => ForSeeds(random =>
    {
        var rows = Books.Counts(random, 8, 0.1);
        var one = BuhlmannStraub.Fit(new() { Observations = rows });
        var fit = FactorFit.Fit(new()
        {
            Groupings = ["group"],
            Observations = [.. rows.Select(
                row => new FactorObservation { Groups = [row.Group], Period = row.Period, Loss = row.Loss, Weight = row.Weight })],
        });
        AllClose(one.Groups.Select(group => group.Estimate), fit.Factors[0].Levels.Select(level => fit.Base * level.Relativity), 1e-9);
    });

    [Fact]
    public void The_order_of_rows_and_of_factors_does_not_matter() => ForSeeds(random =>
    {
        var input = Draw(random) with { Power = 1 + 0.9 * random.NextDouble() };
        FactorObservation[] turned = [.. input.Observations.Select(row => row with { Groups = [.. row.Groups.Reverse()] })];
        var other = FactorFit.Fit(
            input with { Groupings = [.. input.Groupings.Reverse()], Observations = [.. turned.OrderBy(_ => random.Next())] });
        var fit = FactorFit.Fit(input);
        AllClose(input.Observations.Select(row => Mean(fit, row)), turned.Select(row => Mean(other, row)), 1e-8);
    });

    [Theory]
    [InlineData(1)]
    [InlineData(1.6)]
    public void Nested_factors_with_credibilities_near_1_settle_where_the_base_solves_its_equation(double power)
    {
        var random = new Random(1);
        double[] levels = [.. Enumerable.Range(0, 60).Select(_ => Gamma.Sample(random, 9, 9))];
        FactorObservation[] rows = [.. Enumerable.Range(0, 240).Select(i => new FactorObservation
        {
            Groups = [$"{i % 60 / 10}", $"{i % 60}"],
            Weight = 1e5,
            Loss = Poisson.Sample(random, 1e4 * (1 + i % 60 / 10) * levels[i % 60]),
        })];
        var fit = FactorFit.Fit(new() { Groupings = ["state", "town"], Observations = rows, Power = power });
        Assert.Empty(fit.Warnings);
        Close(rows.Sum(row => Math.Pow(Mean(fit, row), 1 - power) * row.Loss),
            rows.Sum(row => Math.Pow(Mean(fit, row), 2 - power) * row.Weight), 1e-9);
    }

    [Fact]
    public void Books_of_Poisson_counts_are_seldom_warned_of_and_a_holdout_shows_the_gain()
    {
        var random = new Random(1);
        FactorFitResult[] fits = [.. Enumerable.Range(0, 300)
            .Select(draw => FactorFit.Fit(Draw(random) with { ProcessModel = (ProcessModel)(draw % 2), HoldoutPeriods = ["2"] }))];
        Assert.InRange(fits.SelectMany(fit => fit.Warnings).Count(warning => warning.Code != "negative-between-variance"), 0, 2);
        Assert.True(fits.Sum(fit => fit.Holdout.Deviance.Credibility) < fits.Sum(fit => fit.Holdout.Deviance.Complement) / 2);
    }

    [Fact]
    public void Fixed_factors_that_the_data_cannot_settle_are_refused()
    {
        var input = new FactorFitInput
        {
            Groupings = ["age", "year", "born"],
            Observations = [.. Trial.Select((row, i) => row with { Groups = [.. row.Groups, $"{i / 3 - i % 3}"] })]
        };
        NoAnswer("factors-aliased", () => FactorFit.Fit(input with { Fixed = input.Groupings }));
        NoAnswer("factors-aliased", () => FactorFit.Fit(new()
        {
            Groupings = Both,
            Fixed = Both,
            Observations = [.. Trial.Select(row => row with { Groups = [row.Groups[0], $"again {row.Groups[0]}"] })],
        }));
        FactorObservation[] lossless = [.. Trial, new() { Groups = ["3", "0"], Value = 0 }];
        NoAnswer("level-without-losses", () => FactorFit.Fit(new() { Groupings = Both, Fixed = Both, Observations = lossless }));
        Refused("power", () => FactorFit.Fit(new() { Groupings = Both, Observations = lossless, Power = 2 }));
    }

    [Fact]
    public void A_level_that_the_tariff_lacks_takes_1_with_a_warning()
    {
        RatingFactor[] factors = [new() { Name = "zone", Levels = [new() { Group = "City", Relativity = 1.25 }] }];
        var input = new FactorEstimateInput { Base = 200, Prior = 2, Factors = factors, Groups = ["City"] };
        Assert.Equal(500, FactorEstimate.Estimate(input).Estimate);
        var unseen = FactorEstimate.Estimate(input with { Groups = ["city"] });
        Assert.Equal(400, unseen.Estimate);
        Warns("unseen-level", unseen);
    }

    private static double Contrast(FactorFitResult fit, int factor, int level) =>
        fit.Factors[factor].Levels[level].Relativity / fit.Factors[factor].Levels[0].Relativity;

    private static double Mean(FactorFitResult fit, FactorObservation row) => fit.Factors.Zip(row.Groups)
        .Aggregate(fit.Base * row.Prior, (mean, pair) => mean * pair.First.Levels.Single(level => level.Group == pair.Second).Relativity);

    private static FactorFitInput Draw(Random random)
    {
        int[] sizes = [5, 7, 3];
        var effects = Array.ConvertAll(sizes, size => Enumerable.Range(0, size).Select(_ => Gamma.Sample(random, 9, 9)).ToArray());
        return new()
        {
            Groupings = ["zone", "make", "use"],
            Observations = [.. Enumerable.Range(0, 315).Select(i =>
            {
                var (weight, prior) = (50 + 200 * random.NextDouble(), 0.5 + random.NextDouble());
                var mean = sizes.Select((size, factor) => effects[factor][i % size])
                    .Aggregate(0.1 * prior, (product, effect) => product * effect);
                return new FactorObservation
                {
                    Groups = [.. sizes.Select(size => $"{i % size}")],
                    Period = $"{i / 105}",
                    Weight = weight,
                    Prior = prior,
                    Loss = Poisson.Sample(random, weight * mean),
                };
            })],
        };
    }
}
