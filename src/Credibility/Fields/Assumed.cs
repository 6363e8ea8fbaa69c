namespace Credibility.Fields;

/// <summary>Sentences that several fields have, for <see cref="AssumesAttribute"/>.</summary>
internal static class Assumed
{
    public const string SteadyMeans =
        "Each group's true mean is the same in every period, and its variance falls in proportion to its weight.";
    public const string NoTrend = "No trend factors: losses are taken as already at the new rates' cost level.";
    public const string NoDevelopment = "No development factors: losses are taken as final.";
    public const string NoOnLevel = "No on-level factors: premium is taken as already at current rates.";
    public const string NoWeights = "No weights: every row counts alike.";
    public const string NoPeriods = "No periods: each row is an observation of its own, and years are not tested against each other.";
    public const string NoHoldout = "No holdout: the fit has not been tested on experience that it did not see.";
    public const string WithinFromData = "The within variance is estimated from how each group moves from period to period.";
    public const string NoLossLimit = "No loss limit: every claim counts in full.";
    public const string NoMedicalOnly = "No claim is marked medical-only, so none is reduced.";
    public const string NoAccidents = "No accidents are marked: each claim is taken as an accident of its own.";
    public const string FinalClaims = "Each claim is taken at the amount given, without development or trend.";
}
