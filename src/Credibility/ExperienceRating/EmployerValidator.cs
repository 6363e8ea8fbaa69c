using Credibility.Observations;

namespace Credibility.ExperienceRating;

internal sealed class EmployerValidator : InputValidator<EmployerInput>
{
    public static readonly EmployerValidator Instance = new();

    private static MarkedText NeededWithDate => $"is missing; with a `ratingDate` every line needs it";

    private EmployerValidator()
    {
        var state = new InlineValidator<RatingState>();
        state.RuleFor(x => x.Plan).SetValidator(RatingPlanValidator.Instance);
        state.RuleFor(x => x.Classes).HasItems().AreKeyedBy(nameof(ClassRate.ClassCode), rate => rate.ClassCode);
        RuleFor(x => x.States).HasItems().AreKeyedBy(nameof(RatingState.State), each => each.State, state);
        RuleFor(x => x.RatingDate).Needs(x => !(x.RatingDate?.Year < 1900), $"must be in 1900 or later");
        RuleFor(x => x.Payroll).HasItems()
            .EachWith(x => (Rates: new StateRates(x.States), Dates: ExperienceWindow.EffectiveDates(x)), CheckPayroll);
        RuleFor(x => x.Claims)
            .EachWith(x => (Rates: new StateRates(x.States), Policies: x.Payroll.Select(line => line.Policy).ToHashSet()), CheckClaim);
    }

    private static void CheckPayroll(
        (StateRates Rates, OrderedDictionary<string, DateOnly?> Dates) known, EmployerPayroll line, RowCheck<EmployerInput> row)
    {
        if (State(known.Rates, line.State, row) is { } state && known.Rates.Class(state, line.ClassCode) is null)
        {
            var codes = row.Input.States[state].Classes.Select(rate => rate.ClassCode);
            var remedy = row.Input.States.IsFiled
                ? "check the code. The rate book gives the classes, so a new one needs a new edition"
                : "check the code, or add its rates";
            row.Fail(nameof(line.ClassCode), $"'{line.ClassCode}' is not a class of '{row.Input.States[state].State}' in `states`; "
                + $"{LookAlikes.Suggester(codes)(line.ClassCode) ?? remedy}");
        }

        row.Needs(nameof(line.Policy), line.Policy is not null || row.Input.RatingDate is null, NeededWithDate);
        if (line.Policy is { } policy && row.Input.RatingDate is not null)
        {
            row.Needs(nameof(line.Effective), known.Dates[policy] is not null,
                $"is missing; with a `ratingDate` every policy needs its date");
            row.Needs(nameof(line.Effective), line.Effective is null || line.Effective == known.Dates[policy],
                $"differs from that of the policy's other lines");
        }
    }

    private static void CheckClaim((StateRates Rates, HashSet<string?> Policies) known, EmployerClaim claim, RowCheck<EmployerInput> row)
    {
        if (State(known.Rates, claim.State, row) is { } state)
        {
            row.HasOwnId(
                claim.Id,
                ClaimRules.For(claim.Count, row.Input.RepeatedClaims),
                input => input.Claims.Select(line => line.Valuation),
                scope: $"{state} {claim.Policy}");
            row.IsSmallIfGrouped(claim.ToModClaim(), row.Input.States[state].Plan);
        }

        row.Needs(nameof(claim.InjuryType), claim.InjuryType is null || claim.MedicalOnly is null,
            $"cannot be sent with `medicalOnly`; send one or the other");
        if (row.Input.RatingDate is not null && (claim.Policy is null || !known.Policies.Contains(claim.Policy)))
        {
            row.Fail(nameof(claim.Policy), claim.Policy is null ? NeededWithDate : $"'{claim.Policy}' has no `payroll`, and so no date; "
                + $"{LookAlikes.Suggester(known.Policies.OfType<string>())(claim.Policy) ?? "add its payroll"}");
        }
    }

    private static int? State(StateRates rates, string? label, RowCheck<EmployerInput> row)
    {
        var state = rates.Find(label);
        if (state is null && row.Input.States.Count > 0)
        {
            var states = row.Input.States.Select(known => known.State).ToArray();
            row.Fail(
                nameof(EmployerClaim.State),
                label is null ? (MarkedText)$"is missing; send it where there are several `states`"
                    : $"'{label}' is not one of the `states`: {Wording.FirstFew(states.Select(known => $"'{known}'"))}"
                        + $"{(LookAlikes.Suggester(states)(label) is { } question ? $"; {question}" : "")}");
        }

        return state;
    }
}
