using Credibility.GreatestAccuracy;

namespace Credibility.Multiplicative;

/// <summary>
/// Finds every factor's k at once. Schall, <i>Estimation in generalized linear models with random effects</i>. 
/// </summary>
internal sealed class JointEstimator
{
    /// <summary>Each step inverts a matrix of this size.</summary>
    public const int MostOtherLevels = 500;

    private const double Tolerance = 1e-8;
    private const int MostSteps = 600;

    // The start: a k of this share of a level's mean weight, and relativities that need only be near.
    private const double StartingK = 0.01;
    private const double RoughTolerance = 1e-2;
    private const int RoughSteps = 20;

    // When even the heaviest level has less credibility than this, the factor's variance is 0.
    private const double LeastCredibility = 1e-7;

    // A k under this share of the book's weight would leave H singular.
    private const double LeastK = 1e-9;

    // A penalty that holds a level at 1: a fixed factor's first level, and any without weight.
    private const double Pinned = 1e100;

    private readonly FactorFitInput _input;
    private readonly FactorCells _cells;
    private readonly Factor[] _factors;
    private readonly Information _information;
    private readonly double[] _weights;
    private readonly (double Within, double Between)[] _variances;
    private double[] _levelWeights = [];
    private bool _isSingular;

    public JointEstimator(FactorFitInput input, FactorCells cells, IEnumerable<Factor> factors)
    {
        (_input, _cells) = (input, cells);
        _factors = [.. factors.OrderBy(factor => factor.Labels.Count)];
        _information = new(_factors, cells.Count);
        _weights = new double[cells.Count];
        _variances = new (double, double)[_factors.Length];
    }

    private int Size => _information.Size;

    /// <summary>Leaves the tariff at the solution, with each factor's variances held. False if it was not reached.</summary>
    public bool TrySolve(Tariff tariff, CancellationToken cancellation)
    {
        double[] multipliers = [Math.Log(tariff.Base), .. new double[Size - 1]];
        Weigh(multipliers);
        var solution = new Logarithms(
            multipliers, [.. _factors.Select(factor => Math.Log(_levelWeights[0] / factor.LevelsWithWeight * StartingK))]);

        bool TryFollow(Func<Logarithms, Logarithms> step, double tolerance, int mostSteps) => FixedPoint.TryFollow(
            guess => (solution = step(Logarithms.FromVector(guess, Size))).ToVector(), solution.ToVector(), tolerance, mostSteps);

        // The relativities settle first, with nearly full credibility, so that no factor starts out with the others' signal.
        TryFollow(guess => Step(guess, cancellation) with { Ks = guess.Ks }, RoughTolerance, RoughSteps);
        var hasSettled = TryFollow(guess => Step(guess, cancellation), Tolerance, MostSteps);
        tariff.Base = Math.Exp(solution.Multipliers[0]);
        foreach (var (f, factor) in _factors.Index())
        {
            factor.Hold(_variances[f].Within, _variances[f].Between, Places(f).Select(place => Math.Exp(solution.Multipliers[place])));
        }

        return hasSettled && !_isSingular;
    }

    private IEnumerable<int> Places(int factor) => Enumerable.Range(_information.Offset(factor), _factors[factor].Labels.Count);

    // One step of Fisher's scoring for the relativities, and one of Schall's for the variances.
    private Logarithms Step(Logarithms guess, CancellationToken cancellation)
    {
        var (scores, pearson) = Weigh(guess.Multipliers);
        var penalties = new double[Size];
        foreach (var (f, factor) in _factors.Index())
        {
            var reference = Places(f).First(place => _levelWeights[place] > 0);
            foreach (var place in Places(f))
            {
                var u = Math.Exp(guess.Multipliers[place]);
                penalties[place] = !factor.IsFixed ? Math.Exp(guess.Ks[f]) * Math.Pow(u, 2 - _input.Power)
                    : place == reference || _levelWeights[place] == 0 ? Pinned : 0;
                scores[place] += factor.IsFixed ? 0 : penalties[place] * (1 - u) / u;
            }
        }

        var solved = _information.Solve(_weights, penalties, scores, cancellation);
        _isSingular = solved is null;
        if (solved is not var (step, inverse))
        {
            return guess;
        }

        var next = Vectors.Sum(guess.Multipliers, step, 1 / Math.Max(1, step.Max(Math.Abs)));
        double[] ks = [.. guess.Ks];
        double[] df = [.. penalties.Zip(inverse, (penalty, diagonal) => 1 - penalty * diagonal)];
        var within = _input.ProcessModel == ProcessModel.Poisson ? 1 : pearson / Math.Max(_cells.Count - df.Sum(), Tolerance);
        foreach (var f in Enumerable.Range(0, _factors.Length).Where(f => !_factors[f].IsFixed))
        {
            var squares = Places(f).Sum(place => Math.Pow(Special.ExpM1(next[place]), 2) / Math.Exp(_input.Power * next[place]));
            ks[f] = Math.Log(ReviseK(f, Math.Exp(guess.Ks[f]), within, squares, Places(f).Sum(place => df[place])));
        }

        return new(next, ks);
    }

    // Schall's between = Σ(u − 1)²/u^p / Σdf crawls when credibility is low. Dividing its step by the largest Z keeps its fixed point,
    // and takes a variance that heads for 0 there at once. Entangled factors all step for the same signal, so each takes a part of that.
    private double ReviseK(int factor, double k, double within, double squares, double df)
    {
        var heaviest = Places(factor).Max(place => _levelWeights[place]);
        var (credibility, largestK) = (Blend.Credibility(heaviest, k), heaviest / LeastCredibility);
        var schall = df > LeastCredibility * credibility ? squares / df : 0;
        var between = Math.Max(within / k + (schall - within / k) / Math.Min(2 * _factors.Length * credibility, 1), schall / 10);
        var revised = between > 0 ? Math.Clamp(within / between, LeastK * _levelWeights[0], largestK) : largestK;
        _variances[factor] = (within, revised == largestK ? 0 : between);
        return revised;
    }

    // Sets each cell's weight·mean^(2−p), and gives each level's Σ weight·mean^(1−p)·(value − mean) with Pearson's sum of squares.
    private (double[] Scores, double Pearson) Weigh(double[] logarithms)
    {
        var multipliers = Array.ConvertAll(logarithms, Math.Exp);
        var (scores, pearson) = (new double[Size], 0.0);
        _levelWeights = new double[Size];
        Span<int> places = stackalloc int[_factors.Length + 1];
        for (var cell = 0; cell < _cells.Count; cell++)
        {
            var mean = multipliers[0] * _cells.Prior(cell);
            for (var f = 0; f < _factors.Length; f++)
            {
                mean *= multipliers[places[f + 1] = _information.Offset(f) + _factors[f].LevelOfCell[cell]];
            }

            var weight = _weights[cell] = _cells.Weight(cell) * Math.Pow(mean, 2 - _input.Power);
            var deviation = _cells.Value(cell) / mean - 1;
            pearson += weight * deviation * deviation;
            foreach (var place in places)
            {
                scores[place] += weight * deviation;
                _levelWeights[place] += weight;
            }
        }

        // A prior or a factor of an absurd size leaves no weight that can be worked with.
        return double.IsNormal(_levelWeights[0]) ? (scores, pearson) : throw NoAnswerException.Overflow();
    }

    /// <summary>The unknowns, as logarithms. The search for their fixed point takes them as one vector.</summary>
    /// <param name="Multipliers">The base, and then each factor's relativities u.</param>
    /// <param name="Ks">Each factor's k.</param>
    private readonly record struct Logarithms(double[] Multipliers, double[] Ks)
    {
        public static Logarithms FromVector(double[] vector, int multipliers) => new(vector[..multipliers], vector[multipliers..]);

        public double[] ToVector() => [.. Multipliers, .. Ks];
    }
}
