using System.Text;
using Lucene.Net.Index;
using Lucene.Net.Util;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>Items and values as bytes. The index lives no longer than the process, so they need no version.</summary>
internal static class StoredItem
{
    public const string Field = "item";

    public static BytesRef Write(CatalogItem item) => Written(writer =>
    {
        writer.Write(item.Id ?? "");
        writer.Write(item.Product ?? "");
        writer.Write7BitEncodedInt(item.Count);
        WriteList(writer, item.Values, (_, values) => WriteList(writer, values, WriteValue));
        WriteList(writer, item.OtherFields, WritePair);
        WriteList(writer, item.PlainTexts ?? [], WritePair);
    });

    public static BytesRef Write(IReadOnlyList<Scalar> values) =>
        Written(writer => WriteList(writer, values, WriteValue));

    public static CatalogItem Read(IndexReader index, int document)
    {
        using var reader = Reader(index.Document(document).GetBinaryValue(Field));
        var id = reader.ReadString();
        var product = reader.ReadString();
        var count = reader.Read7BitEncodedInt();
        var values = ReadList(reader, _ => ReadList(reader, ReadValue));
        return new CatalogItem(id.Length > 0 ? id : null, values, ReadList(reader, ReadPair), count)
        {
            Product = product.Length > 0 ? product : null,
            PlainTexts = ReadList(reader, ReadPair),
        };
    }

    /// <summary>No bytes are no values.</summary>
    public static Scalar[] ReadValues(BytesRef stored)
    {
        using var reader = Reader(stored);
        return stored.Length == 0 ? [] : ReadList(reader, ReadValue);
    }

    private static BytesRef Written(Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();

        // This encoding replaces broken UTF-16, where the writer's own would throw.
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        write(writer);
        return new BytesRef(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static BinaryReader Reader(BytesRef stored) =>
        new(new MemoryStream(stored.Bytes, stored.Offset, stored.Length));

    private static void WriteList<T>(BinaryWriter writer, IReadOnlyList<T> list, Action<BinaryWriter, T> write)
    {
        writer.Write7BitEncodedInt(list.Count);
        for (var i = 0; i < list.Count; i++)
        {
            write(writer, list[i]);
        }
    }

    private static T[] ReadList<T>(BinaryReader reader, Func<BinaryReader, T> read) =>
        [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => read(reader))];

    private static void WritePair(BinaryWriter writer, KeyValuePair<string, string> pair)
    {
        writer.Write(pair.Key);
        writer.Write(pair.Value);
    }

    private static KeyValuePair<string, string> ReadPair(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadString());

    private static void WriteValue(BinaryWriter writer, Scalar value)
    {
        writer.Write((byte)value.Kind);
        if (value.Kind == ScalarKind.Text)
        {
            writer.Write(value.ToString());
        }
        else
        {
            writer.Write(value.Number);
        }
    }

    private static Scalar ReadValue(BinaryReader reader) => (ScalarKind)reader.ReadByte() switch
    {
        ScalarKind.Text => new Scalar(reader.ReadString()),
        ScalarKind.Number => new Scalar(reader.ReadDouble()),
        _ => new Scalar(reader.ReadDouble() != 0),
    };
}
