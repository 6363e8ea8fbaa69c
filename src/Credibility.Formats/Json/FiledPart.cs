using Credibility.Validation;

namespace Credibility.Formats.Json;

/// <summary>Some fields of an input, read once to begin many requests.</summary>
/// <param name="Input">The input so far, which is never changed.</param>
/// <param name="Given">The fields that it has.</param>
internal sealed record FiledPart(object Input, FieldSet Given)
{
    private IReadOnlyList<Field> Fields => Field.Of(Input.GetType());

    public bool Gives(Field field) => Given.Has(field);

    /// <summary>
    /// Applies the method's rules, as far as they can be without the rest of a request, and files the part's lists. The other fields are
    /// blank meanwhile. Faults in those, or against those, are not the part's.
    /// </summary>
    public FiledPart Checked<TInput>(InputValidator<TInput> validator)
        where TInput : class
    {
        var lacking = Fields.Where(field => !Gives(field)).ToArray();
        var completed = Records.Copy((TInput)Input);
        Complete(completed, lacking);
        try
        {
            using var memory = new Arena();
            validator.Require(completed, memory);
        }
        catch (InvalidInputException invalid)
        {
            bool IsLacking(string path) => lacking.Any(field => field.Name == FieldPaths.Root(path));
            InputError[] own = [.. invalid.Errors.Where(error => !IsLacking(error.Path) && error.Fields?.Any(IsLacking) != true)];
            if (own.Length > 0)
            {
                throw new InvalidInputException(own);
            }
        }

        File(Input);
        return this;
    }

    private static void Complete(object record, IEnumerable<Field> fields)
    {
        foreach (var field in fields.Where(field => field is { IsRequired: true, Type.IsValueType: false }))
        {
            var blank = field.IsList ? Array.CreateInstance(Field.ItemOf(field.Type)!, 0) : Activator.CreateInstance(field.Type)!;
            Complete(blank, field.IsList ? [] : field.Fields);
            field.Property.SetValue(record, blank);
        }
    }

    // A table in columns goes back to records, since each call needs columns in an arena of its own.
    private static void File(object record)
    {
        foreach (var field in Field.Of(record.GetType()).Where(field => field.GetBoxed(record) is not null))
        {
            var value = field.GetBoxed(record)!;
            var inner = field.Fields.Count == 0 || field.IsColumnar ? [] : value as IEnumerable<object> ?? [value];
            inner.ToList().ForEach(File);
            if (field.IsList)
            {
                field.Property.SetValue(
                    record, Activator.CreateInstance(typeof(FiledList<>).MakeGenericType(Field.ItemOf(field.Type)!), value));
            }
        }
    }
}
