using System.Text;
using System.Text.Unicode;

namespace Credibility.Formats.Text;

/// <summary>Brings text to UTF-8, from the encoding that its mark, its declared charset or its bytes show.</summary>
internal static class TextDecoding
{
    private static readonly Encoding[] Marked =
    [
        new UTF8Encoding(true, true), new UTF32Encoding(false, true, true), new UTF32Encoding(true, true, true),
        new UnicodeEncoding(false, true, true), new UnicodeEncoding(true, true, true),
    ];

    static TextDecoding() => RegisterCodePages();

    public static Encoding Windows1252 => Named("windows-1252");

    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The encoding that is marked or declared, if any, and the length of the mark.</summary>
    public static (Encoding? Encoding, int Mark) Detect(ReadOnlySpan<byte> start, string? charset)
    {
        var declared = charset is null ? null : Named(charset);
        foreach (var encoding in Marked)
        {
            if (start.StartsWith(encoding.Preamble))
            {
                return (encoding, encoding.Preamble.Length);
            }
        }

        // In UTF-16 without a mark, every second byte of plain letters is 0.
        return start switch
        {
            [not 0, 0, not 0, 0, ..] => (Marked[3], 0),
            [0, not 0, 0, not 0, ..] => (Marked[4], 0),
            _ => (declared, 0),
        };
    }

    public static ArraySegment<byte> JsonToUtf8(Content json)
    {
        var (encoding, mark) = Detect(json.Bytes, json.Charset);
        return ToUtf8(json.Bytes[mark..], encoding ?? Encoding.UTF8)
            ?? throw RefusalException.Malformed($"The JSON is not valid {encoding?.WebName ?? "utf-8"} text. Save it as UTF-8.");
    }

    /// <summary>Null if the bytes are not valid in the encoding.</summary>
    public static ArraySegment<byte>? ToUtf8(ArraySegment<byte> bytes, Encoding encoding)
    {
        if (encoding is UTF8Encoding)
        {
            return Utf8.IsValid(bytes) ? bytes : default(ArraySegment<byte>?);
        }

        try
        {
            using var source = Encoding.CreateTranscodingStream(bytes.AsStream(), encoding, Encoding.UTF8);
            var utf8 = new MemoryStream(bytes.Count);
            source.CopyTo(utf8);
            return new ArraySegment<byte>(utf8.GetBuffer(), 0, (int)utf8.Length);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    private static Encoding Named(string charset)
    {
        try
        {
            var name = charset.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : charset;
            return Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw RefusalException.UnsupportedMediaType($"The charset '{Quote.Short(charset)}' is not known. Use utf-8.");
        }
    }
}
