using Credibility.Columns;

namespace Credibility.Validation;

/// <summary>The steps around every method: refuse bad input, calculate, and let no NaN or infinity out.</summary>
internal static class Calculation
{
    private const long MostFigures = 25_000_000;

    public static TResult Run<TInput, TResult>(TInput input, InputValidator<TInput> validator, Func<TInput, TResult> calculate)
        where TInput : class
        where TResult : Result
    {
        ArgumentNullException.ThrowIfNull(input);
        using var memory = new Arena();
        input = validator.Require(input, memory);
        try
        {
            var result = calculate(input);
            if (UnlikelyFigures.In(input) is [_, ..] unlikely)
            {
                result = (TResult)((Result)result with { Warnings = [.. unlikely, .. result.Warnings] });
            }
            return new Inspection(checksRanges: false).Of(result).Count == 0 ? result : throw NoAnswerException.Overflow();
        }
        catch (ArithmeticException)
        {
            throw NoAnswerException.Overflow();
        }
    }

    /// <summary>A result can be far larger than its request, since every group gets a figure for every time, limit or component.</summary>
    public static void RequireRoom(int groups, int figuresEach)
    {
        if ((long)groups * figuresEach > MostFigures)
        {
            throw new NoAnswerException(
                Code.ResultTooLarge,
                $"A result holds at most {MostFigures} figures, or {MostFigures / figuresEach} groups of this request. Send fewer.");
        }
    }
}
