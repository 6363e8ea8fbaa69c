using Credibility.Observations;
using Credibility.Severity;

namespace Credibility.ExcessLayers;

internal sealed class ExcessTowerValidator : InputValidator<ExcessTowerInput>
{
    public static readonly ExcessTowerValidator Instance = new();

    private ExcessTowerValidator()
    {
        RuleFor(x => x.Severity).SetValidator(SeverityCurveValidator.Instance);
        RuleFor(x => x.GivenClaims).OrElse(x => x.ExpectedLossRatio is not null, "expectedLossRatio")
            .OverridePropertyName(nameof(ExcessTowerInput.ExpectedClaims));
        RuleFor(x => x.ExpectedLossRatio).Needs(
            x => x.ExpectedLossRatio is null || HasPremiums(x),
            $"needs a `limitsProfile` with each band's premium; send that, or `expectedClaims`");
        RuleFor(x => x.LimitsProfile).HasItems()
            .Needs(
                x => !(HasPremiums(x) && x.Severity?.Family is SeverityFamily.Pareto),
                $"has premiums, which need a curve that starts at 0, and a pareto does not. Send each band's share, or use a lomax")
            .Each((band, row) =>
            {
                var byPremium = HasPremiums(row.Input);
                row.Needs(
                    nameof(band.Premium), band.Premium is not null || !byPremium, $"is missing; every band needs one, as others have");
                row.Needs(nameof(band.Share), band.Share is not null || byPremium, $"is missing; send it or `premium`, on every band");
                row.Needs(nameof(band.Share), band.Share is null || !byPremium, $"cannot be sent with `premium`; send one or the other");
            });
        RuleFor(x => x.History).HasItems()
            .Needs(x => x.History.Any(period => period.Volume != 0), $"must have a period with a volume above 0")
            .Each((period, row) => row.IsUnique(nameof(period.Period), period.Period));
        RuleFor(x => x.Claims).EachWith(x => PeriodFinder.Of(x.History, period => period.Period, takesDates: true), (periods, claim, row) =>
        {
            row.IsUnique(nameof(claim.Id), claim.Id);
            if (periods.Find(claim.Period) is not { } period)
            {
                row.Fail(nameof(claim.Period), PeriodFinder.Unreadable(claim.Period) ?? $"'{claim.Period}' is not in the `history`; "
                    + $"{periods.Suggest(claim.Period) ?? "add it there, or leave the claim out"}");
            }
            else if (row.Input.History[period].Volume == 0)
            {
                row.Fail(nameof(claim.Period),
                    $"'{claim.Period}' has a volume of 0 in `history[{period}]`; give it its volume, or leave the claim out");
            }
        });
        RuleFor(x => x.Layers).HasItems().Each((layer, row) =>
        {
            var below = row.Index == 0 ? null : row.Input.Layers[row.Index - 1];
            row.Needs(nameof(layer.Retention), layer.Retention >= row.Input.Threshold, $"must be at least the `threshold`");
            row.Needs(
                nameof(layer.Retention),
                !(layer.Retention < (below?.Retention + below?.Limit) * (1 - 1e-14)),
                $"must be at least the top of the layer before; list layers lowest first, without overlap");
            row.Needs(
                nameof(layer.SelectedCredibility),
                layer.SelectedCredibility.HasValue == row.Input.Layers[0].SelectedCredibility.HasValue,
                $"must be given on every layer or on none");
            row.Needs(
                "",
                row.Input.LimitsProfile is not [_, ..] bands
                    || bands.Any(band => band.Limit > layer.Retention && (band.Premium ?? band.Share) != 0),
                $"is reached by no policy: no band of the `limitsProfile` has a limit above its retention. Leave the layer out, or add the band");
        });
    }

    private static bool HasPremiums(ExcessTowerInput input) => input.LimitsProfile?.Any(band => band.Premium is not null) == true;
}
