using System.Text;
using Lucene.Net.Util;
using RewriteService.Core.Schema;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>A whole item as one stored field. The index lives no longer than the process, so the layout needs no version.</summary>
internal static class StoredItem
{
    public static BytesRef Write(CatalogItem item)
    {
        var bytes = new MemoryStream();

        // This encoding replaces broken UTF-16, where the writer's own would throw.
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        writer.Write(item.Id ?? "");
        writer.Write7BitEncodedInt(item.Count);
        foreach (var values in item.Values)
        {
            writer.Write7BitEncodedInt(values.Count);
            for (var i = 0; i < values.Count; i++)
            {
                writer.Write((byte)values[i].Kind);
                if (values[i].Kind == ScalarKind.Text)
                {
                    writer.Write(values[i].ToString());
                }
                else
                {
                    writer.Write(values[i].Number);
                }
            }
        }

        foreach (var (name, text) in item.OtherFields)
        {
            writer.Write(name);
            writer.Write(text);
        }

        return new BytesRef(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    public static CatalogItem Read(BytesRef stored, int attributes)
    {
        using var reader = new BinaryReader(new MemoryStream(stored.Bytes, stored.Offset, stored.Length));
        var (id, count) = (reader.ReadString(), reader.Read7BitEncodedInt());
        Scalar[][] values = [.. Enumerable.Range(0, attributes).Select(_ => ReadValues(reader))];
        List<KeyValuePair<string, string>> others = [];
        while (reader.BaseStream.Position < stored.Length)
        {
            others.Add(new(reader.ReadString(), reader.ReadString()));
        }

        return new CatalogItem(id.Length > 0 ? id : null, values, others, count);
    }

    private static Scalar[] ReadValues(BinaryReader reader) =>
    [
        .. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => (ScalarKind)reader.ReadByte() switch
        {
            ScalarKind.Text => new Scalar(reader.ReadString()),
            ScalarKind.Number => new Scalar(reader.ReadDouble()),
            _ => new Scalar(reader.ReadDouble() != 0),
        }),
    ];
}
