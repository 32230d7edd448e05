using System.Text;

namespace RewriteService.Catalogs.Files.Text;

/// <summary>Reads the stray bytes of a UTF-8 file as Windows-1252, which is what pasting from an older program leaves.</summary>
internal sealed class WesternFallback : DecoderFallback
{
    public override int MaxCharCount => 3;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

    private sealed class Buffer : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_text, _next) = (CodePages.Western.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious() => _next > 0 && _next-- > 0;
    }
}
