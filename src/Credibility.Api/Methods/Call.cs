using Credibility.Formats.Tables;

namespace Credibility.Api.Methods;

/// <summary>A request that has been read.</summary>
internal sealed record Call(Method Method, object Input, IReadOnlyList<TableRead> Tables, Edition? Edition)
{
    public Answer Answer(CancellationToken cancellation)
    {
        if (Tables.Count == 0)
        {
            return new(this, Method.Calculate(Input, cancellation));
        }

        try
        {
            var result = Method.Calculate(Input, cancellation);
            return new(this, result with { Warnings = [.. Tables.SelectMany(table => table.Warnings), .. result.Warnings] });
        }
        catch (InvalidInputException invalid)
        {
            throw new InvalidInputException(
                [.. invalid.Errors.Select(error => Tables.Aggregate(error, (located, table) => table.Locate(located)))]);
        }
    }
}
