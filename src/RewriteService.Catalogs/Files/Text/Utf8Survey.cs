using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace RewriteService.Catalogs.Files.Text;

/// <summary>Checks a whole file against UTF-8, since the one accent that gives a code page away may be on its last line.</summary>
internal sealed class Utf8Survey
{
    private const int ChunkLength = 1 << 18;
    private const int MaxSampleLength = 1 << 15;

    // No multi-byte encoding uses these bytes inside a character, so the text can be cut at any of them.
    private static readonly SearchValues<byte> WordEnds = SearchValues.Create("\n\r\t ,;\"<>"u8);

    private readonly List<byte> _sample = [];
    private long _lineFeeds;
    private long _returns;

    public long? FirstBadLine { get; private set; }

    /// <summary>Words with letters beyond ASCII that are valid UTF-8. A chunk with no fault counts once.</summary>
    public int GoodWords { get; private set; }

    public int BadWords { get; private set; }

    /// <summary>The first words that are not UTF-8, one to a line.</summary>
    public byte[] BadSample => [.. _sample];

    public static Utf8Survey Of(byte[] start, Stream rest)
    {
        var survey = new Utf8Survey();
        var buffer = new byte[ChunkLength];
        start.CopyTo(buffer, 0);
        for (var length = start.Length; length > 0 && survey._sample.Count < MaxSampleLength;)
        {
            length += rest.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false);
            var cut = length < buffer.Length ? length : CutOf(buffer);
            survey.Add(buffer.AsSpan(0, cut));
            buffer.AsSpan(cut..length).CopyTo(buffer);
            length = length < buffer.Length ? 0 : length - cut;
        }

        return survey;
    }

    /// <summary>Where to end a full chunk: before its last word or, if that is all of it, before its last character.</summary>
    private static int CutOf(ReadOnlySpan<byte> chunk) =>
        chunk.LastIndexOfAny(WordEnds) is > 0 and var end ? end
        : chunk.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF) is > 0 and var lead ? lead
        : chunk.Length - 1;

    private void Add(ReadOnlySpan<byte> chunk)
    {
        if (Utf8.IsValid(chunk))
        {
            GoodWords += Ascii.IsValid(chunk) ? 0 : 1;
        }
        else
        {
            foreach (var range in chunk.SplitAny(WordEnds))
            {
                AddWord(chunk[range], chunk[..range.Start]);
            }
        }

        _lineFeeds += chunk.Count((byte)'\n');
        _returns += chunk.Count((byte)'\r');
    }

    private void AddWord(ReadOnlySpan<byte> word, ReadOnlySpan<byte> before)
    {
        if (Utf8.IsValid(word))
        {
            GoodWords += Ascii.IsValid(word) ? 0 : 1;
            return;
        }

        BadWords++;
        FirstBadLine ??= 1 + Math.Max(_lineFeeds + before.Count((byte)'\n'), _returns + before.Count((byte)'\r'));
        if (_sample.Count < MaxSampleLength)
        {
            _sample.AddRange(word);
            _sample.Add((byte)'\n');
        }
    }
}
