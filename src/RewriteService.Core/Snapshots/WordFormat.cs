using System.IO.Compression;
using System.Runtime.InteropServices;
using RewriteService.Core.Collections;
using RewriteService.Core.Schema;
using RewriteService.Core.Words;
using static RewriteService.Core.Snapshots.SnapshotInput;

namespace RewriteService.Core.Snapshots;

/// <summary>
/// The section of words. The postings are three streams, each of like bytes and compressed on its own: the gaps
/// between the items of each stem, and the low and the high bytes of their occurrences.
/// </summary>
internal static class WordFormat
{
    private const string Part = "the words";

    public static void Write(WordIndex words, TableDefinition definition, SnapshotOutput output)
    {
        output.WriteOptionalText(definition.Language);
        output.WriteList(definition.Words, column =>
        {
            output.WriteText(column.Column);
            output.WriteOptionalText(column.Field);
            output.Write(column.IsProse);
        });

        List<byte> gaps = [], lowBytes = [], highBytes = [];
        for (var stem = 0; stem < words.Stems.Count; stem++)
        {
            var postings = words.PostingsAt(stem);
            var previous = -1;
            for (var i = 0; i < postings.Count; i++)
            {
                gaps.AddVarint((ulong)(postings.Items[i] - previous));
                previous = postings.Items[i];
                lowBytes.Add((byte)postings.Occurrences[i].Bits);
                highBytes.Add((byte)(postings.Occurrences[i].Bits >> 8));
            }

            // No gap is 0, so that ends the stem.
            gaps.Add(0);
        }

        output.Write(words.ItemCount);
        WriteCompressed(words.Stems.Bytes, output);
        WriteCompressed(words.Spellings.Bytes, output);
        WriteCompressed(CollectionsMarshal.AsSpan(gaps), output);
        WriteCompressed(CollectionsMarshal.AsSpan(lowBytes), output);
        WriteCompressed(CollectionsMarshal.AsSpan(highBytes), output);
    }

    public static WordIndex Read(SnapshotInput input, int itemCount, ref TableDefinition definition)
    {
        definition = definition with
        {
            Language = input.ReadOptionalText(),
            Words = input.ReadList(() => new WordColumn(input.ReadText(), input.ReadOptionalText(), input.ReadFlag())),
        };
        var analyzer = Analyzer.For(definition.Language);
        Require(analyzer is not null && definition.Words.Count > 0 && input.Read<int>() == itemCount, Part);

        var stems = SortedKeys.Open(ReadCompressed(input));
        var spellings = SortedKeys.Open(ReadCompressed(input));
        var gaps = ReadCompressed(input);
        var occurrences = ReadOccurrences(ReadCompressed(input), ReadCompressed(input));
        var items = ReadItems(gaps, occurrences.Length, itemCount);
        Require(spellings is not null && stems is not null && stems.Count == items.Count, Part);
        return new WordIndex(analyzer, stems, items, occurrences, spellings, itemCount);
    }

    private static Rows<int> ReadItems(ReadOnlySpan<byte> gaps, int postings, int itemCount)
    {
        List<int> starts = [0];
        var items = new int[postings];
        int count = 0, item = -1;
        while (!gaps.IsEmpty)
        {
            var gap = Varints.TakeVarint(ref gaps);
            if (gap == 0)
            {
                starts.Add(count);
                item = -1;
            }
            else
            {
                Require(gap < (ulong)((long)itemCount - item) && count < postings, Part);
                item += (int)gap;
                items[count++] = item;
            }
        }

        return CheckedRows([.. starts], items, Part);
    }

    private static Occurrence[] ReadOccurrences(byte[] lowBytes, byte[] highBytes)
    {
        Require(lowBytes.Length == highBytes.Length, Part);
        var occurrences = new Occurrence[lowBytes.Length];
        for (var i = 0; i < occurrences.Length; i++)
        {
            occurrences[i] = new Occurrence((ushort)(lowBytes[i] | highBytes[i] << 8));
            Require(occurrences[i].Times > 0, Part);
        }

        return occurrences;
    }

    private static void WriteCompressed(ReadOnlySpan<byte> bytes, SnapshotOutput output)
    {
        using MemoryStream compressed = new();
        using (BrotliStream brotli = new(compressed, CompressionLevel.Optimal, leaveOpen: true))
        {
            brotli.Write(bytes);
        }

        output.Write(bytes.Length);
        output.WriteArray<byte>(compressed.ToArray());
    }

    /// <summary>Memory grows with the bytes that really come, and not with the length that is claimed.</summary>
    private static byte[] ReadCompressed(SnapshotInput input)
    {
        var length = input.Read<int>();
        using BrotliStream brotli = new(new MemoryStream(input.ReadArray<byte>()), CompressionMode.Decompress);
        Require(length >= 0 && length <= Array.MaxLength, Part);
        byte[] bytes = [];
        try
        {
            while (bytes.Length < length)
            {
                var read = bytes.Length;
                Array.Resize(ref bytes, (int)Math.Min(length, 4L * read + 65_536));
                brotli.ReadExactly(bytes.AsSpan(read));
            }
        }
        catch (Exception fault)
            when (fault is InvalidOperationException or InvalidDataException or EndOfStreamException)
        {
            Require(false, Part);
        }

        return bytes;
    }
}
