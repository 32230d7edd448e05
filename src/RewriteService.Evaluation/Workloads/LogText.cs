using System.IO.Compression;
using System.Text;
using RewriteService.Core;

namespace RewriteService.Evaluation.Workloads;

/// <summary>The lines of a log however it was saved: UTF-8, UTF-16 or UTF-32, with any line ends, gzipped or not.</summary>
internal sealed class LogText
{
    private const int SniffedBytes = 512;

    private readonly string _path;
    private readonly byte[] _bytes;
    private readonly Encoding _encoding;

    /// <exception cref="InputException">The file cannot be read, or is not text.</exception>
    public LogText(string path)
    {
        _path = path;
        _bytes = File.Exists(path) ? File.ReadAllBytes(path)
            : Directory.Exists(path) ? throw new InputException($"Expected a file of queries, but '{path}' is a folder.")
            : throw new InputException($"There is no file '{path}'.");

        using var stream = Open();
        var start = new byte[SniffedBytes];
        var length = Decompressing(() => stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        _encoding = EncodingWithoutMark(start.AsSpan(0, length));
        if (Lines().Take(1).Any(line => line.Text.Contains('\0')))
        {
            throw new InputException($"{path} is not text. Save it with one query to a line, as JSON Lines or plain text.");
        }
    }

    /// <summary>Each line that is not blank, trimmed, with its number in the file.</summary>
    public IEnumerable<(int Number, string Text)> Lines()
    {
        using var reader = new StreamReader(Open(), _encoding, detectEncodingFromByteOrderMarks: true);
        for (var number = 1; Decompressing(reader.ReadLine) is { } line; number++)
        {
            // Joining files leaves a byte-order mark in the middle, and on Windows a Ctrl-Z at the end.
            if (line.Trim('\uFEFF', '\u001A').Trim() is { Length: > 0 } text)
            {
                yield return (number, text);
            }
        }
    }

    /// <summary>UTF-16 gives itself away by a zero in every other byte of its spaces, digits and Latin letters.</summary>
    private static Encoding EncodingWithoutMark(ReadOnlySpan<byte> start)
    {
        var (even, odd) = (0, 0);
        for (var i = 0; i < start.Length; i++)
        {
            (even, odd) = start[i] != 0 ? (even, odd) : i % 2 == 0 ? (even + 1, odd) : (even, odd + 1);
        }

        return odd > 4 * even ? Encoding.Unicode : even > 4 * odd ? Encoding.BigEndianUnicode : Encoding.UTF8;
    }

    private Stream Open() =>
        _bytes is [0x1F, 0x8B, ..] ? new GZipStream(new MemoryStream(_bytes), CompressionMode.Decompress) : new MemoryStream(_bytes);

    private T Decompressing<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException fault)
        {
            throw new InputException($"{_path} is a damaged gzip file.", fault);
        }
    }
}
