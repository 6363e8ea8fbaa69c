using System.Text.Json;
using Credibility.Columns;

namespace Credibility.Validation;

/// <summary>
/// The rules of one input that its fields' declarations cannot state. A rule's state is a complaint such as "must be above
/// lowest", and gets the field's name put before it.
/// </summary>
internal class InputValidator<T> : AbstractValidator<T> where T : class
{
    public static readonly InputValidator<T> NoRules = new();

    private readonly Field[] _columnar = [.. Field.Of(typeof(T)).Where(field => field.IsColumnar)];

    protected InputValidator() => RuleLevelCascadeMode = CascadeMode.Stop;

    /// <summary>The validator that stands beside the input, for code that knows only the input's type.</summary>
    public static InputValidator<T> Declared => field ??=
        Array.Find(typeof(T).Assembly.GetTypes(), type => type.IsSubclassOf(typeof(InputValidator<T>))) is { } own
            ? (InputValidator<T>)Activator.CreateInstance(own, nonPublic: true)!
            : NoRules;

    /// <summary>The input with its tables in columns, which are made in the arena if a caller sent records.</summary>
    public T Require(T input, Arena memory)
    {
        var faults = new Inspection(checksRanges: true).Of(input);
        if (!faults.IsStopped)
        {
            input = InColumns(input, memory);
            foreach (var failure in Validate(input).Errors)
            {
                var steps = failure.PropertyName.Split('.').Select(step => "." + JsonNamingPolicy.CamelCase.ConvertName(step));
                faults.Fail((MarkedText)failure.CustomState, string.Concat(steps));
            }
        }

        return faults.Count == 0 ? input : throw new InvalidInputException([.. faults.Errors.Select(WithPaths)]);
    }

    // A complaint names a field as its neighbours would, and a row's weight is not the request's.
    private static InputError WithPaths(InputError error) =>
        error with { Fields = error.Fields?.Select(name => Field.Of(typeof(T)).Nearest(name, error.Path)).ToArray() };

    private T InColumns(T input, Arena memory)
    {
        foreach (var field in _columnar)
        {
            if (field.GetBoxed(input) is { } rows and not ColumnTable)
            {
                var table = (RecordTable)ColumnTable.Of(field, memory);
                table.AddAll(rows);
                input = Records.Copy(input);
                field.Property.SetValue(input, table);
            }
        }

        return input;
    }
}
