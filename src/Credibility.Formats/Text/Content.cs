namespace Credibility.Formats.Text;

/// <summary>A body, or one part of it, with the charset that was declared for it.</summary>
internal readonly record struct Content(ArraySegment<byte> Bytes, string? Charset = null);

internal static class Bytes
{
    public static MemoryStream AsStream(this ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
}
