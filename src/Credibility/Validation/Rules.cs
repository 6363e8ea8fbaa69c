using FluentValidation.Results;

namespace Credibility.Validation;

/// <summary>The rules that validators are written in.</summary>
internal static class Rules
{
    /// <summary>A failure's complaint travels as its state, since its message can only be plain text.</summary>
    public static ValidationFailure Failure(string path, MarkedText complaint) => new(path, $"{complaint}") { CustomState = complaint };

    /// <summary>A rule that looks at the whole input, and blames this field.</summary>
    public static IRuleBuilderOptions<T, TField> Needs<T, TField>(
        this IRuleBuilder<T, TField> rule, Func<T, bool> holds, MarkedText complaint) =>
        rule.Must((input, _) => holds(input)).Says(complaint);

    /// <summary>At most one of this field and another.</summary>
    public static IRuleBuilderOptions<T, TField> Excludes<T, TField>(
        this IRuleBuilder<T, TField> rule, Func<T, bool> hasOther, params string[] others) =>
        rule.Must((input, value) => value is null || !hasOther(input)).Says($"cannot be sent with {All(others)}; send one or the other");

    /// <summary>Exactly one of this field and another.</summary>
    public static IRuleBuilderOptions<T, TField> OrElse<T, TField>(
        this IRuleBuilder<T, TField> rule, Func<T, bool> hasOther, params string[] others) =>
        rule.Excludes(hasOther, others)
            .Must((input, value) => value is not null || hasOther(input)).Says($"is missing; send it or {All(others)}");

    /// <summary>A parameter that some families of distribution need, and the others do not have.</summary>
    public static IRuleBuilderOptions<T, TField> OnlyFor<T, TField>(
        this IRuleBuilder<T, TField> rule, Func<T, bool> applies, MarkedText families) =>
        rule.Must((input, value) => value is not null || !applies(input)).Says($"is missing; it is needed for {families}")
            .Must((input, value) => value is null || applies(input)).Says($"applies only to {families}; leave it out");

    public static IRuleBuilderOptions<T, IReadOnlyList<TItem>?> HasItems<T, TItem>(this IRuleBuilder<T, IReadOnlyList<TItem>?> rule) =>
        rule.Must(items => items is not { Count: 0 }).Says($"is empty; send at least one item");

    /// <summary>Checks each item in a plain loop. RuleForEach takes over a second on a million rows.</summary>
    public static IRuleBuilderOptionsConditions<T, IReadOnlyList<TItem>?> Each<T, TItem>(
        this IRuleBuilder<T, IReadOnlyList<TItem>?> rule, Action<TItem, RowCheck<T>> check) =>
        rule.Custom((items, context) => new RowCheck<T>(context).Run(items ?? [], check));

    /// <summary>The same, with something that is worked out once for all items.</summary>
    public static IRuleBuilderOptionsConditions<T, IReadOnlyList<TItem>?> EachWith<T, TItem, TShared>(
        this IRuleBuilder<T, IReadOnlyList<TItem>?> rule, Func<T, TShared> prepare, Action<TShared, TItem, RowCheck<T>> check) =>
        rule.Custom((items, context) =>
        {
            var shared = prepare(context.InstanceToValidate);
            new RowCheck<T>(context).Run(items ?? [], (item, row) => check(shared, item, row));
        });

    /// <summary>Checks each item by rules that look at nothing outside the list, so that a filed list needs them only once.</summary>
    public static IRuleBuilderOptionsConditions<T, IReadOnlyList<TItem>?> EachAlone<T, TItem>(
        this IRuleBuilder<T, IReadOnlyList<TItem>?> rule, Action<TItem, RowCheck<T>> check) =>
        rule.Custom((items, context) =>
        {
            if (items is not (null or FiledList<TItem> { IsValid: true }))
            {
                var rows = new RowCheck<T>(context);
                rows.Run(items, check);
                (items as FiledList<TItem>)?.IsValid = !rows.HasFaults;
            }
        });

    /// <summary>Each item has a key of its own, and passes its own rules.</summary>
    public static IRuleBuilderOptionsConditions<T, IReadOnlyList<TItem>?> AreKeyedBy<T, TItem>(
        this IRuleBuilder<T, IReadOnlyList<TItem>?> rule, string field, Func<TItem, string?> key, IValidator<TItem>? own = null) =>
        rule.EachAlone((item, row) =>
        {
            row.IsUnique(field, key(item));
            own?.Validate(item).Errors.ForEach(fault => row.Fail(fault.PropertyName, (MarkedText)fault.CustomState));
        });

    /// <summary>A list of different names, at least one.</summary>
    public static IRuleBuilderOptionsConditions<T, IReadOnlyList<string>?> AreNames<T>(this IRuleBuilder<T, IReadOnlyList<string>?> rule) =>
        rule.HasItems().Each((name, row) => row.IsUnique("", name));

    public static IRuleBuilderOptionsConditions<T, IReadOnlyList<IReadOnlyList<double>>?> IsCovariance<T>(
        this IRuleBuilder<T, IReadOnlyList<IReadOnlyList<double>>?> rule, Func<T, int> size) =>
        rule.Custom((rows, context) =>
        {
            // With nothing to size it by, that lack is the fault.
            if (rows is not null && size(context.InstanceToValidate) is > 0 and var count
                && Covariance.Complaint(rows, count) is { } complaint)
            {
                context.AddFailure(Failure(context.PropertyPath, $"{complaint}"));
            }
        });

    private static IRuleBuilderOptions<T, TField> Says<T, TField>(this IRuleBuilderOptions<T, TField> rule, MarkedText complaint) =>
        rule.WithState(_ => complaint);

    private static MarkedText All(string[] fields) => MarkedText.Join(" and ", fields.Select(MarkedText (field) => $"`{field}`"));
}
