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
internal readonly struct ReadingProof(Table table)
{
    /// <summary>Items lie in the order of their cells, so about this many, evenly spaced, are a fair sample.</summary>
    private const int SampleSize = 96;

    /// <summary>The share of them that a condition may lose.</summary>
    private const double Few = 0.05;

    /// <param name="phrase">The items that have the words.</param>
    /// <param name="thing">Those that have the word for the thing wanted, if that is another.</param>
    public bool Holds(Meaning meaning, Postings phrase, Postings? thing)
    {
        if (phrase.Count == 0 || SelectionOf(meaning) is not { } admitted)
        {
            return true;
        }

        // Mini-LED is no evidence against LED: it is a value beside it, which relaxing reaches.
        if (meaning.Longer is { } longer)
        {
            admitted = Selection.Union([.. admitted.Ranges, .. longer.Selection.Ranges]);
        }

        // A brand's own goods are most of what carries its name, but not among the cases that are made to fit them.
        return LosesFew(meaning.Attribute, admitted, phrase, Carries)
            && (thing is null || LosesFew(meaning.Attribute, admitted, Among(phrase, thing.Value), Carries));
    }

    /// <summary>
    /// Whether excluding the values would keep the items that say themselves that they lack the thing.
    /// </summary>
    public bool HoldsAsExclusion(Meaning meaning, Postings phrase) =>
        SelectionOf(meaning) is not { } excluded
        || LosesFew(meaning.Attribute, excluded.Inverted(), phrase, occurrence => occurrence.IsDenied);

    private static bool Carries(Occurrence occurrence) => occurrence.IsInTitle || occurrence.IsInValue;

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

    private static Selection? SelectionOf(Meaning meaning)
    {
        if (meaning.Labels is { } labels)
        {
            return labels.Selection;
        }

        var asking = new Asking(meaning.Attribute, meaning.Condition, new Faults(), new WorkMeter(default));
        return meaning.Attribute.Kind.Bind(asking)?.Measure.Exact;
    }

    private bool LosesFew(TableAttribute attribute, Selection kept, Postings postings, Func<Occurrence, bool> counts)
    {
        var column = table.Joint!.Columns[attribute.Index];
        var stride = Math.Max(1, postings.Count / SampleSize);
        var mostLost = Few * (postings.Count / stride + 1);
        int carriers = 0, lost = 0;
        for (var i = 0; i < postings.Count && lost <= mostLost; i += stride)
        {
            if (counts(postings.Occurrences[i]))
            {
                carriers++;
                lost += kept.Admits(attribute.Histogram, column.EntryAt(table.ItemIndex!.CellOf(postings.Items[i])))
                    ? 0
                    : 1;
            }
        }

        return lost <= Few * carriers;
    }
}
