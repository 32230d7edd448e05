using RewriteService.Catalogs.Writing;
using RewriteService.Journal;
using RewriteService.Journal.Local;

namespace RewriteService.Tests.Journal;

public sealed class CompactionTests
{
    private const int Items = 6;

    private static readonly string[] Columns = ["price", "stock", "title"];

    [Fact]
    public void What_is_left_gives_the_same_items_from_any_time_on_and_does_not_grow_with_the_changes()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var all = Enumerable.Range(1, random.Next(1, 300)).Select(position => Batch(random, position)).ToList();
            var needed = random.Next(all.Count);

            var left = new Compaction(_ => TimeOf(needed)).Of(() => all).ToList();

            var since = TimeOf(random.Next(needed, all.Count));
            Assert.Equal(Replay(all, since), Replay(left, since));
            Assert.Equal(all[^1].Position, left.Max(record => record.Position));
            Assert.Equal(
                needed > 1 ? [TimeOf(needed - 1)] : [], left.Where(Is(RecordKind.Gap)).Select(gap => gap.Time));
            var edits = left.Where(Is(RecordKind.Batch)).Sum(batch => EditCodec.Decode(batch.Content).Edits.Count);
            Assert.InRange(edits, 1, 2 * Items * (1 + Columns.Length));
        }
    }

    [Fact]
    public void An_edit_overwrites_none_under_another_naming_and_each_kind_of_note_stays()
    {
        var source = JournalRecord.OfBase("shop", "content", TimeOf(0));
        JournalRecord[] all =
            [source, Delete("sku"), Delete("ean"), Delete("ean"), source with { Kind = RecordKind.Refused }];

        var left = new Compaction(_ => DateTimeOffset.MinValue).Of(() => all).ToList();

        Assert.Equal(
            ["sku", "ean"], left.Where(Is(RecordKind.Batch)).Select(one => EditCodec.Decode(one.Content).Naming.Id));
        Assert.Equal([RecordKind.Base, RecordKind.Refused], left.Take(2).Select(note => note.Kind));

        static JournalRecord Delete(string column) => new(
            RecordKind.Batch,
            "shop",
            EditCodec.Encode([new Edit(EditVerb.Delete, EditTarget.Item, "7")], new Naming(column, "", "")));
    }

    private static Func<JournalRecord, bool> Is(RecordKind kind) => record => record.Kind == kind;

    private static DateTimeOffset TimeOf(int position) => DateTimeOffset.UnixEpoch.AddSeconds(position);

    private static JournalRecord Batch(Random random, int position)
    {
        var edits = Enumerable.Range(0, random.Next(1, 4)).Select(_ => RandomEdit(random)).ToList();
        return new JournalRecord(
            RecordKind.Batch, "shop", EditCodec.Encode(edits, new Naming("sku", "product", "")))
        { Position = position, Time = TimeOf(position) };
    }

    private static Edit RandomEdit(Random random)
    {
        var verb = (EditVerb)random.Next(3);
        var target = verb != EditVerb.Put && random.Next(4) == 0 ? EditTarget.Product : EditTarget.Item;
        var columns = random.GetItems(Columns, random.Next(1, 4)).Distinct();
        return new Edit(verb, target, $"{random.Next(Items)}")
        {
            Product = $"{random.Next(Items)}",
            Fields = [.. columns.Select(column => new EditField(column, $"{random.Next()}"))],
        };
    }

    /// <summary>Applies the edits one by one to a plain catalog that has every item.</summary>
    private static List<string> Replay(List<JournalRecord> records, DateTimeOffset since)
    {
        var items = Enumerable.Range(0, Items)
            .ToDictionary(id => $"{id}", id => new SortedDictionary<string, string> { ["product"] = $"{id / 2}" });
        var batches = records.Where(Is(RecordKind.Batch)).Where(record => record.Time >= since);
        foreach (var edit in batches.SelectMany(batch => EditCodec.Decode(batch.Content).Edits))
        {
            if (edit.Verb == EditVerb.Put)
            {
                items[edit.Key] = new() { ["product"] = edit.Product! };
            }

            foreach (var (id, item) in items.ToList())
            {
                var isMeant = edit.Key == (edit.Target == EditTarget.Item ? id : item["product"]);
                if (isMeant && edit.Verb == EditVerb.Delete)
                {
                    items.Remove(id);
                }
                else if (isMeant)
                {
                    edit.Fields.ToList().ForEach(field => item[field.Column] = field.Text);
                }
            }
        }

        return [.. items.Select(item => $"{item.Key}: {string.Join(", ", item.Value)}").Order()];
    }
}
