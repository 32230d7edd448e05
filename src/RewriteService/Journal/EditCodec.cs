using System.Text;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Writing;

namespace RewriteService.Journal;

/// <summary>
/// The content of a batch's record: its edits, and what their keys are made of. A column's name is written once, and
/// by its number after that.
/// </summary>
internal static class EditCodec
{
    public static byte[] Encode(IReadOnlyCollection<Edit> edits, Naming naming)
    {
        Dictionary<string, int> columns = [];
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        writer.Write7BitEncodedInt(edits.Count);
        foreach (var edit in edits)
        {
            writer.Write((byte)edit.Verb);
            writer.Write((byte)edit.Target);
            writer.Write(edit.Key);
            writer.Write(edit.Product ?? "");
            writer.Write7BitEncodedInt(edit.Fields.Count);
            foreach (var field in edit.Fields)
            {
                var isNew = columns.TryAdd(field.Column, columns.Count);
                writer.Write7BitEncodedInt(columns[field.Column]);
                if (isNew)
                {
                    writer.Write(field.Column);
                }

                writer.Write((byte)field.Kind);
                writer.Write(field.IsList);
                writer.Write(field.Text);
            }
        }

        writer.Write(naming.Id);
        writer.Write(naming.Product);
        writer.Write(naming.Variants);
        return bytes.ToArray();
    }

    public static (List<Edit> Edits, Naming Naming) Decode(ReadOnlyMemory<byte> content)
    {
        List<string> columns = [];
        using var reader = new BinaryReader(new MemoryStream(content.ToArray()), Encoding.UTF8);
        return (Several(ReadEdit), new Naming(reader.ReadString(), reader.ReadString(), reader.ReadString()));

        List<T> Several<T>(Func<T> read)
        {
            List<T> list = [];
            for (var left = reader.Read7BitEncodedInt(); left > 0; left--)
            {
                list.Add(read());
            }

            return list;
        }

        Edit ReadEdit() => new((EditVerb)reader.ReadByte(), (EditTarget)reader.ReadByte(), reader.ReadString())
        {
            Product = reader.ReadString() is { Length: > 0 } product ? product : null,
            Fields = Several(ReadField),
        };

        EditField ReadField()
        {
            var column = reader.Read7BitEncodedInt();
            if (column == columns.Count)
            {
                columns.Add(reader.ReadString());
            }

            var kind = (FieldKind)reader.ReadByte();
            var isList = reader.ReadBoolean();
            return new EditField(columns[column], reader.ReadString(), kind, isList);
        }
    }
}
