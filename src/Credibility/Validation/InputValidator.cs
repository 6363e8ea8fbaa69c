using System.Text.Json;

namespace Credibility.Validation;

/// <summary>
/// The rules of one input. A rule's message is a complaint such as "must be above 0", and gets the field's name put before it.
/// </summary>
internal abstract class InputValidator<T> : AbstractValidator<T>
{
    protected InputValidator() => RuleLevelCascadeMode = CascadeMode.Stop;

    public void Require(T input)
    {
        if (Inspection.FirstFault(input) is { } fault)
        {
            throw new InvalidInputException([Error(fault.Path.TrimStart('.'), fault.Complaint)]);
        }

        if (Validate(input) is { IsValid: false } outcome)
        {
            throw new InvalidInputException([.. outcome.Errors.Select(failure => Error(failure.PropertyName, failure.ErrorMessage))]);
        }
    }

    private static InputError Error(string propertyPath, string complaint)
    {
        string[] steps = [.. propertyPath.Split('.').Select(JsonNamingPolicy.CamelCase.ConvertName)];
        return new InputError(string.Join('.', steps), $"{steps[^1]} {complaint}");
    }
}
