using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using RewriteService.Core;

namespace RewriteService.Catalogs.Files.Text;

/// <summary>A text file, gzipped or not, whose encoding has been worked out.</summary>
internal sealed class TextFile
{
    private const int HeadLength = 1 << 18;

    private readonly bool _isGzip;
    private readonly Encoding _encoding;

    private TextFile(InputFile file, string? encoding)
    {
        File = file;
        _isGzip = file.StartsWith([0x1F, 0x8B]);
        using (var bytes = Unpacked(file.Open()))
        {
            (_encoding, Warning) = EncodingDetector.Detect(bytes, file.Path, encoding);
        }

        using var text = Open();
        var head = new char[HeadLength];
        Head = new string(head, 0, text.ReadBlock(head));
        if (Head.AsSpan().Trim().IsEmpty && HeadIsWhole)
        {
            throw new InputException($"{file.Path} is empty.");
        }
    }

    public InputFile File { get; }

    /// <summary>Says so if the encoding is a guess.</summary>
    public string? Warning { get; }

    /// <summary>The start of the text, to tell formats and dialects by.</summary>
    public string Head { get; }

    public bool HeadIsWhole => Head.Length < HeadLength;

    /// <param name="encoding">The encoding to use if the file is not Unicode.</param>
    public static TextFile Examine(InputFile file, string? encoding = null)
    {
        try
        {
            return new TextFile(file, encoding);
        }
        catch (InvalidDataException fault)
        {
            throw new InputException($"{file.Path} is a damaged or incomplete gzip file.", fault);
        }
        catch (DecoderFallbackException fault)
        {
            throw new InputException(
                $"{file.Path} has bytes that do not fit its encoding. Check \"encoding\", or save it as UTF-8.", fault);
        }
        catch (IOException fault)
        {
            throw new InputException($"Cannot read '{file.Path}': {fault.Message}", fault);
        }
    }

    public TextStream Open()
    {
        var stored = File.Open();
        var text = new TextStream(stored, Unpacked(stored), _encoding);
        while (text.Peek() == '\uFEFF')
        {
            text.Read();
        }

        return text;
    }

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "The runtime reads this switch once, at its first use of gzip.")]
    internal static void ConfigureRuntime()
    {
        // Without this, a gzip file that was cut short reads as a shorter catalog.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
    }

    private Stream Unpacked(Stream stored) => _isGzip ? new GZipStream(stored, CompressionMode.Decompress) : stored;
}

/// <summary>The characters of a file, and how far into its stored bytes they have come.</summary>
internal sealed class TextStream(Stream stored, Stream unpacked, Encoding encoding)
    : StreamReader(unpacked, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16)
{
    private readonly long _length = stored.Length;

    public (long Done, long? Total) Position => (stored.Position, _length);
}
