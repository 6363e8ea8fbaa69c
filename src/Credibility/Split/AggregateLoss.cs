using Credibility.Severity;

namespace Credibility.Split;

/// <summary>The moments of a risk's total primary and excess loss. Robbin (6.1) to (6.6), summed over claim types.</summary>
internal sealed class AggregateLoss
{
    private readonly LossModel _model;

    public AggregateLoss(LossModel model, double splitPoint, CancellationToken cancellation)
    {
        _model = model;
        Claims = [.. model.ClaimTypes.Select((type, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var curve = Curve.Of(type.Severity);
            RequireMoments(curve, model.LossLimit, index);
            return ClaimMoments.Of(type, curve, splitPoint, model.LossLimit ?? double.PositiveInfinity, cancellation);
        })];
        Expected = new() { Primary = Mean(c => c.Primary), Excess = Mean(c => c.Excess), Unlimited = Mean(c => c.Unlimited) };

        var parameter = Moments.Of(
            ParameterCovariance(c => c.Primary, c => c.Primary, c => c.Parameter.Primary),
            ParameterCovariance(c => c.Excess, c => c.Excess, c => c.Parameter.Excess),
            ParameterCovariance(c => c.Primary, c => c.Excess, c => c.Parameter.Covariance));
        var extension = model.LossLimit is null ? null : new ModExtension(
            Expected.Unlimited.Value / (Expected.Primary + Expected.Excess),
            ParameterCovariance(c => c.Unlimited, c => c.Unlimited, c => c.Unlimited * c.Unlimited * c.Mixing),
            ParameterCovariance(c => c.Primary, c => c.Unlimited, c => c.Unlimited * c.PrimaryWithScale),
            ParameterCovariance(c => c.Excess, c => c.Unlimited, c => c.Unlimited * c.ExcessWithScale));
        Surface = new(Process(), parameter, extension);
    }

    public IReadOnlyList<ClaimMoments> Claims { get; }

    public ExpectedLoss Expected { get; }

    public ErrorSurface Surface { get; }

    public static Variances CountVariances(LossModel model, ClaimType type) => Variances.Of(
        type.FrequencyVarianceToMean * type.ExpectedClaims,
        type.ExpectedClaims * type.ExpectedClaims * (type.Contagion + model.CommonContagion + type.Contagion * model.CommonContagion));

    private static void RequireMoments(Curve curve, double? lossLimit, int index)
    {
        var path = $"claimTypes[{index}].severity.alpha";
        if (curve.TailIndex <= 1)
        {
            throw new NoAnswerException(
                Code.InfiniteMoment,
                $"{path} is 1 or less, so the unlimited mean is infinite, even with a `lossLimit`. Raise alpha above 1.",
                path);
        }

        if (curve.TailIndex <= 2 && lossLimit is null)
        {
            throw new NoAnswerException(
                Code.InfiniteMoment, $"{path} is 2 or less, so the excess variance is infinite. Send a `lossLimit`.", path);
        }
    }

    private double Mean(Func<ClaimMoments, double> part) =>
        _model.ClaimTypes.Zip(Claims, (type, claim) => type.ExpectedClaims * part(claim)).Sum();

    // μ_N·σ²_X + σ²_N·(τ²_X + μ²_X), and alike for the covariance. The printed (6.5) lacks its (σ²_N − μ_N)·π_X.
    private Moments Process() => _model.ClaimTypes.Zip(Claims).Aggregate(Moments.Zero, (sum, pair) =>
    {
        var (type, claim) = pair;
        var meansSquared = Moments.Products(claim.Primary, claim.Excess).Plus(claim.Parameter);
        return sum.Plus(claim.Process, type.ExpectedClaims).Plus(meansSquared, CountVariances(_model, type).ProcessVariance);
    });

    // (6.6) for each type's own factors, and then the common count factor on their sum.
    private double ParameterCovariance(
        Func<ClaimMoments, double> left, Func<ClaimMoments, double> right, Func<ClaimMoments, double> perClaim)
    {
        var own = _model.ClaimTypes.Zip(
            Claims, (type, claim) =>
                type.ExpectedClaims * type.ExpectedClaims
                * ((1 + type.Contagion) * perClaim(claim) + type.Contagion * left(claim) * right(claim))).Sum();
        return (1 + _model.CommonContagion) * own + _model.CommonContagion * Mean(left) * Mean(right);
    }
}
