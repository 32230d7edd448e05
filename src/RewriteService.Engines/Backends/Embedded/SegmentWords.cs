using System.Runtime.CompilerServices;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using RewriteService.Core.Answers;
using RewriteService.Core.Queries;
using RewriteService.Core.Schema;
using RewriteService.Core.Words;
using Filter = Lucene.Net.Search.Filter;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>
/// The words of each Lucene segment, indexed by the code that indexed the table's, so that both find the same items.
/// As a warmer it does that for a merged segment before any search sees it.
/// </summary>
internal sealed class SegmentWords(TableDefinition table, CancellationToken closing) : IndexWriter.IndexReaderWarmer
{
    private readonly ConditionalWeakTable<object, WordIndex> _known = [];

    /// <summary>Its items are the segment's documents, deleted ones included.</summary>
    public WordIndex Of(AtomicReader segment) => _known.GetValue(segment.CoreCacheKey, _ => Build(segment));

    public override void Warm(AtomicReader reader)
    {
        if (table.Words.Count > 0)
        {
            Of(reader);
        }
    }

    public Filter FilterOf(RelaxedWords words) => Filter.NewAnonymous((context, alive) =>
        BitsFilteredDocIdSet.Wrap(Passing(words, Of(context.AtomicReader)), alive));

    private static FixedBitSet Passing(RelaxedWords words, WordIndex index)
    {
        var passing = new FixedBitSet(index.ItemCount);
        passing.Set(0, index.ItemCount);
        foreach (var word in words.All)
        {
            passing.And(HavingAny([word], index));
        }

        if (words.Any is { Count: > 0 } any)
        {
            passing.And(HavingAny(any, index));
        }

        return passing;
    }

    private static FixedBitSet HavingAny(IReadOnlyList<QueryWord> words, WordIndex index)
    {
        var having = new FixedBitSet(index.ItemCount);
        foreach (var document in words.SelectMany(word => word.In(index).Items))
        {
            having.Set(document);
        }

        return having;
    }

    private WordIndex Build(AtomicReader segment)
    {
        WordIndexBuilder builder = new(Analyzer.For(table.Language)!);
        for (var document = 0; document < segment.MaxDoc; document++)
        {
            closing.ThrowIfCancellationRequested();
            builder.Add(table, StoredItem.Read(segment, document));
        }

        return builder.Finish([.. Enumerable.Range(0, segment.MaxDoc)]);
    }
}
