namespace Credibility.Api.Methods;

/// <summary>What a fit files for its rating call.</summary>
/// <param name="Route">That call's route.</param>
/// <param name="RequestType">The record of the fields that it gives of that call's request.</param>
/// <param name="Request">Makes that record from the fit's input and result.</param>
/// <param name="LacksHoldout">Whether some of the experience was left out of the fit to test it.</param>
internal sealed record Filing(string Route, Type RequestType, Func<object, Result, object> Request, Func<object, Result, bool> LacksHoldout)
{
    public static Filing For<TInput, TResult, TRequest>(
        string route, Func<TInput, TResult, TRequest> request, Func<TInput, TResult, bool> lacksHoldout)
        where TResult : Result
        where TRequest : class =>
        new(route, typeof(TRequest), (input, fit) => request((TInput)input, (TResult)fit), (input, fit) =>
            lacksHoldout((TInput)input, (TResult)fit));

    /// <summary>An option at its default is not filed, which leaves it to each call.</summary>
    public static T? UnlessDefault<T>(T option)
        where T : struct, Enum => option.Equals(default(T)) ? null : option;
}
