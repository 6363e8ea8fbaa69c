using System.Text.Json;
using Credibility.Formats.Json;
using Credibility.Formats.Writing;

namespace Credibility.Api.Methods;

/// <summary>The edition of a rate book that completed the request.</summary>
public sealed record EditionStamp
{
    /// <summary>The book's name.</summary>
    public required string Name { get; init; }

    /// <summary>The date from which the edition applies.</summary>
    public required DateOnly Effective { get; init; }

    /// <summary>The SHA-256 of the edition's file, in hexadecimal.</summary>
    public required string Sha256 { get; init; }

    /// <summary>true if the edition came with the request, and is not one that is installed.</summary>
    public bool? Uploaded { get; init; }
}

/// <summary>One edition of a rate book: the filed part of a method's request.</summary>
internal sealed record Edition(EditionStamp Stamp, Method Method, FiledPart Request, IReadOnlyList<Warning> Cautions)
{
    /// <summary>What every call by it warns of.</summary>
    public Warning[] Warnings { get; } =
        [.. Cautions.Select(
            caution => new Warning(Code.BookCaution, $"The rate book was filed with the caution {caution.Code}: {caution.Message}"))];

    private Field? RatingDate { get; } = Method.RatingDate is null ? null : Method.Fields.Named(Method.RatingDate);

    /// <summary>Written once, for every result.</summary>
    public byte[] StampJson { get; } = JsonSerializer.SerializeToUtf8Bytes(Stamp, ResultJson.Options);

    /// <summary>Null if it was uploaded, since callers could then make any number of series.</summary>
    public string? MetricLabel { get; } = Stamp.Uploaded is true ? null : $"{Stamp.Name} {Stamp.Effective:O}";

    /// <summary>For a header or a log, in plain ASCII.</summary>
    public string Label { get; } = $"{Uri.EscapeDataString(Stamp.Name)}; effective={Stamp.Effective:O}; sha256={Stamp.Sha256}"
        + (Stamp.Uploaded is true ? "; uploaded" : "");

    /// <summary>What one call by it warns of.</summary>
    public Warning[] WarningsFor(object input) => RatingDate?.GetBoxed(input) is DateOnly date && date < Stamp.Effective
        ?
        [
            .. Warnings,
            new(
                Code.BeforeEdition,
                $"`{RatingDate.Name}` is {date:O}, but the edition that priced it applies only from {Stamp.Effective:O}. Check that "
                    + $"this is the edition that was meant.",
                RatingDate.Name),
        ]
        : Warnings;
}
