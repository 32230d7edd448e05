using RewriteService.Core.Collections;
using RewriteService.Core.Distances;
using RewriteService.Core.Requests;
using RewriteService.Core.Statistics;
using RewriteService.Core.Words;

namespace RewriteService.Core.Text.Reading;

/// <summary>
/// Tests a reading against the postings. A phrase may become a condition only if that loses few of the items whose
/// title or values carry its words: "samsung" is a brand, but "park" is not the colour National Park.
/// </summary>
internal sealed class ReadingProof(Table table, WordIndex index)
{
    /// <summary>Items lie in the order of their cells, so this many, evenly spaced, are a fair sample.</summary>
    private const int SampleSize = 96;

    /// <summary>The share of them that a condition may lose.</summary>
    private const double Few = 0.05;

    /// <param name="phrase">The words that were read as the condition.</param>
    /// <param name="thing">The word for the thing wanted, if that is another.</param>
    public bool Holds(Meaning meaning, List<QueryWord> phrase, QueryWord? thing)
    {
        if (phrase.Count == 0)
        {
            return true;
        }

        var postings = (phrase[0] with { Stems = [.. phrase.SelectMany(word => word.Stems)] }).In(index);
        if (postings.Count == 0 || Admitted(meaning) is not { } admitted)
        {
            return true;
        }

        // A brand's own goods are most of what carries its name, but not among the cases that are made to fit them.
        return LosesFew(postings, admitted.Contains, Carries)
            && (thing is null || LosesFew(Among(postings, thing.In(index)), admitted.Contains, Carries));
    }

    /// <summary>Whether excluding the values would keep the items that say themselves that they lack the thing.</summary>
    public bool HoldsAsExclusion(Meaning meaning, List<QueryWord> phrase) =>
        phrase.Count == 0
        || Admitted(meaning) is not { } excluded
        || LosesFew(phrase[0].In(index), item => !excluded.Contains(item), occurrence => occurrence.IsDenied);

    private static bool Carries(Occurrence occurrence) => occurrence.IsInTitle || occurrence.IsInValue;

    private static bool LosesFew(Postings postings, Func<int, bool> isKept, Func<Occurrence, bool> counts)
    {
        int carriers = 0, lost = 0;
        var stride = Math.Max(1, postings.Count / SampleSize);
        for (var i = 0; i < postings.Count; i += stride)
        {
            if (counts(postings.Occurrences[i]))
            {
                carriers++;
                lost += isKept(postings.Items[i]) ? 0 : 1;
            }
        }

        return lost <= Few * carriers;
    }

    /// <summary>Those of a sample that also carry another word.</summary>
    private static Postings Among(Postings postings, Postings others)
    {
        List<int> items = [];
        List<Occurrence> occurrences = [];
        var stride = Math.Max(1, postings.Count / (4 * SampleSize));
        for (int i = 0, other = 0; i < postings.Count; i += stride)
        {
            other = Sorted.Seek(others.Items, other, postings.Items[i]);
            if (other < others.Count && others.Items[other] == postings.Items[i] && Carries(others.Occurrences[other]))
            {
                items.Add(postings.Items[i]);
                occurrences.Add(postings.Occurrences[i]);
            }
        }

        return new Postings(items.ToArray(), occurrences.ToArray());
    }

    private AdmittedItems? Admitted(Meaning meaning)
    {
        var asking = new Asking(meaning.Attribute, meaning.Condition, new Faults(), new WorkMeter(default));
        return meaning.Attribute.Kind.Bind(asking) is { } binding ? new(table, meaning.Attribute, binding.Measure.Exact) : null;
    }

    private sealed class AdmittedItems(Table table, TableAttribute attribute, Selection selection)
    {
        public bool Contains(int item) =>
            selection.Admits(attribute.Histogram, table.Joint!.EntryAt(attribute.Index, table.ItemIndex!.CellOf(item)));
    }
}
