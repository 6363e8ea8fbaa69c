using Credibility.Observations;

namespace Credibility.Multidimensional;

/// <summary>Credibility with correlation, estimated from the data. Venter, <i>Workers Comp Excess Model Credibility</i>.</summary>
public static class VectorFit
{
    /// <summary>Estimates each pool's covariance matrices, and each group's mean of every component.</summary>
    public static VectorFitResult Fit(VectorFitInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, VectorFitValidator.Instance, valid => Calculate(valid, cancellation));

    private static VectorFitResult Calculate(VectorFitInput input, CancellationToken cancellation)
    {
        var size = input.Components.Count;
        var experience = Experience.ByCombination(input, new(input.Observations), cancellation, SimilarLabels);
        Calculation.RequireRoom(experience.Tree.Leaves, size * (size + 2) + (input.Limits?.Count ?? 0));
        var fits = FitEach(
            [.. PoolsOf(experience).Select(pool => new Pool(input, experience, pool))],
            experience.Warnings.Find(warning => warning.Is(Code.SimilarLabels))?.Message,
            cancellation);
        var curves = input is { InjuryTypes: { } types, Limits: { } limits } ? new InjuryCurves(types, limits, cancellation) : null;
        return input.HoldoutPeriods is { Count: > 0 } && fits.All(pool => pool.Fit.Holdout is null)
            ? throw HoldoutTest.NoWeight()
            : new()
            {
                Components = input.Components,
                Pools = [.. fits.Select(pool => curves is null ? pool.Fit : WithExcessRatios(pool.Fit, curves, cancellation))],
                Warnings = [.. experience.Warnings, .. fits.SelectMany(pool => pool.Warnings)],
            };
    }

    private static PoolMembers[] PoolsOf(Experience experience)
    {
        var (tree, level) = (experience.Tree, experience.Rows.Labels.Count - 1);
        var poolOf = tree.ParentsOf(level).Of;
        return [.. Enumerable.Range(0, tree.Leaves).GroupBy(group => poolOf[group]).Select(pool =>
            new PoolMembers(level == 0 ? null : tree.Label(0, pool.Key), [.. pool], [.. pool.Select(group => tree.Label(level, group))]))];
    }

    // Two pools may each have a group of one name.
    private static Warning? SimilarLabels(Experience experience)
    {
        var pools = PoolsOf(experience);
        return LookAlikes.Among(
            [[.. pools.Select(pool => pool.Label ?? "")], experience.Rows.PeriodLabels, .. pools.Select(pool => pool.GroupLabels)]);
    }

    private static PoolFit WithExcessRatios(PoolFit pool, InjuryCurves curves, CancellationToken cancellation) => pool with
    {
        ExcessRatios = curves.ExcessRatios(pool.Complement),
        Groups = Parts.Map(
            pool.Groups.Count, i => pool.Groups[i] with { ExcessRatios = curves.ExcessRatios(pool.Groups[i].Estimates) }, cancellation),
    };

    // A pool that cannot be fitted takes its own mean, if it has one and another pool can be.
    private static (PoolFit Fit, List<Warning> Warnings)[] FitEach(Pool[] pools, string? hint, CancellationToken cancellation)
    {
        List<NoAnswerException> refusals = [];
        var fits = Array.ConvertAll(pools, pool =>
        {
            try
            {
                return pool.Fit(hint, cancellation);
            }
            catch (NoAnswerException refusal) when (pool.HasWeight && refusal.Kind != Code.Overflow)
            {
                refusals.Add(refusal);
                return pool.TakeMean(refusal, cancellation);
            }
        });
        return refusals.Count < pools.Length ? fits : throw refusals[0];
    }
}
