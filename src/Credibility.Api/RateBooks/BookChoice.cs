using Credibility.Api.Methods;
using Credibility.Api.Requests;
using Credibility.Formats;
using Credibility.Formats.Inputs;

namespace Credibility.Api.RateBooks;

/// <summary>Which edition a call asks for.</summary>
/// <param name="Name">The installed book.</param>
/// <param name="AsOf">The date whose edition to use.</param>
/// <param name="Required">The effective date that the edition must have.</param>
internal readonly record struct BookChoice(string? Name, string? AsOf, string? Required)
{
    public const string NameOption = "rateBook";
    public const string DateOption = "asOf";
    public const string RequiredOption = "edition";

    public static string[] Options { get; } = [NameOption, DateOption, RequiredOption];

    public static BookChoice Of(IQueryCollection query) =>
        new(query.Single(NameOption), query.Single(DateOption), query.Single(RequiredOption));

    /// <summary>The edition, which must be for this method if one is given. Null if the call has no book.</summary>
    public Edition? Find(Shelf shelf, Method? method, Payload? payload = null)
    {
        var required = Required is null ? default(DateOnly?) : EditionFile.RequireDate(Required, RequiredOption);
        if (payload?.Book is null && Name is null)
        {
            return (AsOf ?? Required) is null ? null : throw InvalidInputException.At(
                NameOption, $"`{NameOption}` is missing; send it with `{(AsOf is null ? RequiredOption : DateOption)}`");
        }

        // An instance that lacks a new book has the wrong edition too, and the caller may try another.
        var edition = payload?.Book is { } file ? Uploaded(file.Bytes, shelf.Limits)
            : required is null ? shelf.Require(Name!, AsOf, NameOption, DateOption)
            : shelf.Find(Name!, EditionFile.RequireDate(AsOf, DateOption));
        if (required is not null && edition?.Stamp.Effective != required)
        {
            throw new RefusalException(
                Code.EditionMismatch,
                $"The edition of {required:O} is required, and this instance "
                    + $"{(edition is null ? "has none of that book for the date" : $"would answer from that of {edition.Stamp.Effective:O}")}.",
                RequiredOption);
        }

        return method is null || edition!.Method == method ? edition : throw InvalidInputException.At(
            Name is null ? RequestParts.BookPart : NameOption,
            $"the rate book '{edition.Stamp.Name}' is for {edition.Method.Route}, not {method.Route}");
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
