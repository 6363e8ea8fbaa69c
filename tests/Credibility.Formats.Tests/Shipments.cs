using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Tables;
using Credibility.Formats.Uploads;

#nullable enable

namespace Credibility.Formats.Tests;

/// <summary>An input that no method has. It is read from its declaration alone.</summary>
internal sealed record Voyages
{
    [Table]
    public required IReadOnlyList<Shipment> Shipments { get; init; }

    [Cap(Cap.Depth)]
    public IReadOnlyList<string>? Ports { get; init; }
}

internal readonly record struct Shipment()
{
    [Label]
    public required string Vessel { get; init; }

    [Period]
    public string? Season { get; init; }

    [Measure(AlsoNamed = "share")]
    public double? Spoilage { get; init; }

    [Measure(IsTotal = true)]
    public double? Spoiled { get; init; }

    [Weight, NonNegative]
    public double Tonnes { get; init; } = 1;
}

internal static class Shipments
{
    public static ReadContext Context => new(new(), new(), CancellationToken.None);

    public static Upload Uploaded(string text) => Uploaded(Encoding.UTF8.GetBytes(text));

    public static Upload Uploaded(byte[] bytes) => new(Field.Of(typeof(Voyages))[0], new(bytes), new(), _ => null, Context);

    public static Grid GridOf(Upload upload) => FileKinds.Sources(upload).First().Parts[0](new());

    public static ColumnMap MapOf(Upload upload) => new(upload, new HeaderFinder(upload).OfEach(FileKinds.Sources(upload))[0]);
}
