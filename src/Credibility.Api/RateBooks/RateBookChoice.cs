using System.Security.Cryptography;
using Credibility.Api.Methods;
using Credibility.Api.Requests;
using Credibility.Dates;
using Credibility.Formats;
using Credibility.Formats.Inputs;

namespace Credibility.Api.RateBooks;

/// <summary>Which edition a call asks for.</summary>
/// <param name="Name">The installed book.</param>
/// <param name="AsOf">The date whose edition to use.</param>
/// <param name="Required">The effective date or the SHA-256 that the edition must have.</param>
internal readonly record struct RateBookChoice(string? Name, string? AsOf, string? Required)
{
    public const string NameOption = "rateBook";
    public const string DateOption = "asOf";
    public const string RequiredOption = "edition";

    public static string[] Options { get; } = [NameOption, DateOption, RequiredOption];

    public static RateBookChoice Of(IQueryCollection query) =>
        new(query.Single(NameOption), query.Single(DateOption), query.Single(RequiredOption));

    /// <summary>The edition, which must be for this method if one is given. Null if the call has no book.</summary>
    public Edition? Find(RateBookStore store, Method? method, Payload? payload = null)
    {
        if (payload?.Book is null && Name is null)
        {
            return (AsOf ?? Required) is null ? null : throw InvalidInputException.At(
                NameOption, $"`{NameOption}` is missing; send it with `{(AsOf is null ? RequiredOption : DateOption)}`");
        }

        var edition = payload?.Book is { } file
            ? Pinned(Uploaded(file.Bytes, store.Limits), RequiredOption)
            : Installed(store, NameOption, DateOption, RequiredOption);
        return method is null || edition.Method == method ? edition : throw InvalidInputException.At(
            Name is null ? RequestParts.BookPart : NameOption,
            $"the rate book '{edition.Stamp.Name}' is for {edition.Method.Route}, not {method.Route}");
    }

    /// <summary>The installed edition. A refusal names one of these options.</summary>
    public Edition Installed(RateBookStore store, string nameOption, string dateOption, string requiredOption) => Required is null
        ? store.Require(Name!, AsOf, nameOption, dateOption)
        : Pinned(store.Find(Name!, EditionFile.RequireDate(AsOf, dateOption)), requiredOption);

    // An instance that lacks a new book has the wrong edition too, and the caller may try another.
    private Edition Pinned(Edition? edition, string option)
    {
        if (Required is null)
        {
            return edition!;
        }

        var isHash = Required.Length == 2 * SHA256.HashSizeInBytes && Required.All(char.IsAsciiHexDigit);
        var wanted = isHash ? Required.ToLowerInvariant()
            : TimeLabel.OnlyDay(Required)?.ToString("O") ?? throw InvalidInputException.At(
                option, $"`{option}` must be a date, written like 2027-01-31, or the 64 digits of a sha256, not '{Quote.Short(Required)}'");
        var found = isHash ? edition?.Stamp.Sha256 : edition?.Stamp.Effective.ToString("O");
        return found == wanted ? edition! : throw new RefusalException(
            Code.EditionMismatch,
            $"The edition of {wanted} is required, and this instance "
                + $"{(found is null ? "has none of that book for the date" : $"would answer from that of {found}")}.",
            option);
    }

    private Edition Uploaded(ArraySegment<byte> file, ReadLimits limits)
    {
        const string Part = RequestParts.BookPart;
        if ((Name ?? AsOf) is not null)
        {
            throw InvalidInputException.At(Part, $"`{Part}` cannot be sent with `{NameOption}` or `{DateOption}`; send one or the other");
        }

        try
        {
            return EditionFile.Read(file, limits, isUploaded: true);
        }
        catch (InvalidInputException invalid)
        {
            throw invalid.With(error => error with { Path = $"{Part}.{error.Path}" });
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException(refusal.Kind, $"In the part {Part}: {refusal.Text}", Part);
        }
    }
}
