using Credibility.Api.Tables;
using Credibility.GreatestAccuracy;

namespace Credibility.Api.Methods;

/// <summary>A request that has been read.</summary>
internal sealed record Call(Method Method, object Input, IReadOnlyList<TableRead> Tables) : IDisposable
{
    /// <summary>Lets the next request reuse the memory of packed rows. The answer must have been written.</summary>
    public void Dispose() => ((Input as BuhlmannStraubInput)?.Observations as IDisposable)?.Dispose();

    public Answer Answer(CancellationToken cancellation)
    {
        if (Tables.Count == 0)
        {
            return new(Method, Input, Method.Calculate(Input, cancellation), []);
        }

        try
        {
            var result = Method.Calculate(Input, cancellation);
            result = result with { Warnings = [.. Tables.SelectMany(table => table.Warnings), .. result.Warnings] };
            return new(Method, Input, result, [.. Tables.Select(table => table.Report)]);
        }
        catch (InvalidInputException invalid)
        {
            throw new InvalidInputException(
                [.. invalid.Errors.Select(error => Tables.Aggregate(error, (located, table) => table.Locate(located)))]);
        }
    }
}
