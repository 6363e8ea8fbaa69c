namespace Credibility.Observations;

/// <summary>
/// Estimators of the variance of the hypothetical means among groups with a common parent. Bühlmann-Straub is the case of one
/// parent. Each is given the variance that one unit of weight adds to a group's mean, and may come out below 0.
/// </summary>
internal static class BetweenVariance
{
    /// <summary>ΣB/Σc: Bühlmann and Straub's unbiased estimator, and Ohlsson's for several parents.</summary>
    public static double Pooled(GroupMeans groups, Parents parents, double noise)
    {
        var spreads = Spreads(groups, parents);
        return spreads.Length == 0 ? 0 : Finite.Require(spreads.Sum(s => s.Numerator(noise)) / spreads.Sum(s => s.Denominator));
    }

    /// <summary>
    /// The mean of max(B/c, 0) over the parents that have weight: Bühlmann and Gisler's estimator. A parent of one child has
    /// B = 0 and counts as 0, as it does in R's actuar.
    /// </summary>
    public static double Averaged(GroupMeans groups, Parents parents, double noise) => Spreads(groups, parents, leastChildren: 1)
        .Average(spread => spread.Children == 1 ? 0 : Math.Max(Finite.Require(spread.Numerator(noise) / spread.Denominator), 0));

    /// <summary>How many parents have just one child with weight.</summary>
    public static int OnlyChildren(GroupMeans groups, Parents parents) =>
        Spreads(groups, parents, leastChildren: 1).Count(spread => spread.Children == 1);

    /// <summary>
    /// The a that solves a = ΣZ·(x̄ − x̄_Z)²/Σ(I − 1): Bichsel and Straub's estimator. The right side over a falls as a grows, so
    /// the root is bracketed, where plain iteration crawls near 0. It is positive just when the pooled estimate is.
    /// </summary>
    public static double Iterative(GroupMeans groups, Parents parents, double noise)
    {
        var pooled = Pooled(groups, parents, noise);
        if (pooled <= 0)
        {
            return pooled;
        }

        double RightSide(double k)
        {
            var spreads = Spreads(groups.ByCredibility(k), parents);
            return spreads.Sum(spread => spread.Squares) / spreads.Sum(spread => spread.Children - 1);
        }

        // The right side is largest when every Z is 1.
        var largest = RightSide(0);
        double Gap(double logShare) => Math.Log(RightSide(noise / largest * Math.Exp(-logShare)) / largest) - logShare;
        var (low, high) = (-1.0, 0.0);
        if (Gap(high) >= 0)
        {
            return largest;
        }

        for (; Gap(low) <= 0; (low, high) = (2 * low, low))
        {
            // The root cannot be told from 0, and neither can the pooled estimate.
            if (low < -100)
            {
                return pooled;
            }
        }

        return largest * Math.Exp(Search.Root(Gap, low, high));
    }

    /// <summary>c = w − Σwᵢ²/w, over all groups.</summary>
    public static double Denominator(GroupMeans groups) => Spreads(groups, Parents.One(groups.Count))[0].Denominator;

    public static double Floor(double estimate, string subject, string consequence, List<Warning> warnings)
    {
        if (estimate < 0)
        {
            warnings.Add(Negative(subject, consequence));
        }

        return Math.Max(estimate, 0);
    }

    public static Warning Negative(string subject, string consequence) => new(
        Code.NegativeBetweenVariance,
        $"The groups differ no more than chance would make them, so the between variance{subject} was set to 0{consequence}.");

    public static void RequireTwoGroups(int groupsWithWeight, MarkedText remedy)
    {
        if (groupsWithWeight < 2)
        {
            throw new NoAnswerException(
                Code.TooFewGroups, $"The between variance needs two groups with weight, and the data has {groupsWithWeight}. {remedy}");
        }
    }

    // A parent with under two children that have weight says nothing about their spread, and is left out.
    private static Spread[] Spreads(GroupMeans groups, Parents parents, int leastChildren = 2)
    {
        var centres = groups.RollUp(parents);
        var spreads = new Spread[parents.Count];
        for (var group = 0; group < groups.Count; group++)
        {
            var weight = groups.Weights[group];
            if (weight > 0)
            {
                var parent = parents.Of[group];
                spreads[parent].Add(weight, groups.Means[group] - centres.Means[parent], centres.Weights[parent]);
            }
        }

        return Array.FindAll(spreads, spread => spread.Children >= leastChildren);
    }

    private struct Spread
    {
        private double _weightSoFar;
        private bool _varies;

        public int Children { get; private set; }

        public double Squares { get; private set; }

        public double Denominator { get; private set; }

        public readonly double Numerator(double noise) => Finite.RequireSquares(Squares, _varies) - (Children - 1) * noise;

        public void Add(double weight, double deviation, double totalWeight)
        {
            Children++;
            Squares += weight * deviation * deviation;
            _varies |= deviation != 0;

            // w − Σwᵢ²/w as a sum over pairs, which does not cancel when one group holds nearly all the weight.
            Denominator += 2 * weight * (_weightSoFar / totalWeight);
            _weightSoFar += weight;
        }
    }
}
