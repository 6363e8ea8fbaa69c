using System.Buffers;
using System.Text;
using Credibility.Formats;
using Credibility.Formats.Text;

namespace Credibility.Api.Batch;

/// <summary>Some whole lines of a batch, in UTF-8: one worker's share at a time.</summary>
internal sealed class LineBlock(byte[] bytes, int length, long firstLine) : IDisposable
{
    private const int LargestShare = 1 << 18;

    // A line of two bytes has an answer of two hundred.
    private const int MostLines = 4096;

    public ArraySegment<byte> Bytes { get; } = new(bytes, 0, length);

    public long FirstLine { get; } = firstLine;

    public static IEnumerable<LineBlock> Split(Stream file, string? charset)
    {
        // A short batch gets small blocks, so that costly lines still reach every core.
        var buffer = new byte[Math.Clamp(file.Length / 64, 1024, LargestShare)];
        var text = Decode(file, charset);
        var filled = 0;
        var line = 1L;
        while ((filled += Fill(text, buffer.AsSpan(filled))) > 0)
        {
            EndLinesWithFeeds(buffer.AsSpan(0, filled));
            var length = WholeLines(buffer.AsSpan(0, filled), isLast: filled < buffer.Length);
            if (length == 0)
            {
                Array.Resize(ref buffer, 2 * buffer.Length);
                continue;
            }

            var block = new LineBlock(length <= LargestShare ? ArrayPool<byte>.Shared.Rent(length) : new byte[length], length, line);
            buffer.AsSpan(0, length).CopyTo(block.Bytes);
            line += block.Bytes.AsSpan().Count((byte)'\n');
            filled -= length;
            buffer.AsSpan(length, filled).CopyTo(buffer);
            if (buffer.Length > LargestShare && filled < LargestShare)
            {
                Array.Resize(ref buffer, LargestShare);
            }

            yield return block;
        }
    }

    public void Dispose()
    {
        if (Bytes.Count <= LargestShare)
        {
            ArrayPool<byte>.Shared.Return(Bytes.Array!);
        }
    }

    // A CR alone ends a line too. One at the very end may yet be followed by its LF, and waits for the next filling.
    private static void EndLinesWithFeeds(Span<byte> text)
    {
        for (; text.IndexOf((byte)'\r') is >= 0 and var at && at + 1 < text.Length; text = text[(at + 1)..])
        {
            text[at] = text[at..].StartsWith("\r\n"u8) || text[at..].StartsWith("\r\r\n"u8) ? text[at] : (byte)'\n';
        }
    }

    private static int WholeLines(ReadOnlySpan<byte> text, bool isLast)
    {
        var length = 0;
        for (var lines = 0; lines < MostLines; lines++)
        {
            var end = text[length..].IndexOf((byte)'\n');
            if (end < 0)
            {
                return isLast ? text.Length : length;
            }

            length += end + 1;
        }

        return length;
    }

    private static Stream Decode(Stream file, string? charset)
    {
        Span<byte> start = stackalloc byte[4];
        file.Position = 0;
        var (encoding, mark) = TextDecoding.Detect(start[..Fill(file, start)], charset);
        file.Position = mark;
        return encoding is null or UTF8Encoding ? file : Encoding.CreateTranscodingStream(file, encoding, Encoding.UTF8, leaveOpen: true);
    }

    private static int Fill(Stream text, Span<byte> buffer)
    {
        try
        {
            return text.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (DecoderFallbackException)
        {
            throw RefusalException.Malformed($"The batch is not valid text in its encoding. Save it as UTF-8.");
        }
    }
}
