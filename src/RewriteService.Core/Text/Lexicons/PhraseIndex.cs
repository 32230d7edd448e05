using System.Runtime.InteropServices;
using RewriteService.Core.Text.Tokens;

namespace RewriteService.Core.Text.Lexicons;

/// <summary>
/// From the key of a phrase to its senses. Linked lists in two arrays, so a large table adds no objects to collect.
/// </summary>
internal sealed class PhraseIndex(int capacity)
{
    /// <summary>Words that more values share do not tell values apart.</summary>
    public const int MostValues = 200;

    private Dictionary<ulong, int> _firstSense = new(capacity);
    private List<Sense> _senses = new(capacity);
    private List<(int Code, int Previous)> _links = new(capacity);

    public PhraseIndex Copy() =>
        new(0) { _firstSense = new(_firstSense), _senses = [.. _senses], _links = [.. _links] };

    public void Add(WordKey key, SenseKind kind, int attribute, int code = 0, int items = 0, bool leads = true)
    {
        ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_firstSense, key.Hash, out var isKnown);
        first = isKnown ? first : -1;
        var at = first;
        while (at >= 0 && (_senses[at].Attribute != attribute || _senses[at].Kind != kind))
        {
            at = _senses[at].Next;
        }

        if (at < 0)
        {
            _senses.Add(new Sense(kind, Leads: false, attribute, Values: 0, Items: 0, LastLink: -1, Next: first));
            at = first = _senses.Count - 1;
        }

        var sense = _senses[at];
        if (sense.Values <= MostValues && (sense.LastLink < 0 || _links[sense.LastLink].Code != code))
        {
            _links.Add((code, sense.LastLink));
            _senses[at] = sense with
            {
                Leads = sense.Leads || leads,
                Values = sense.Values + 1,
                Items = sense.Items + items,
                LastLink = _links.Count - 1,
            };
        }
    }

    public void TrimExcess()
    {
        _senses.TrimExcess();
        _links.TrimExcess();
    }

    public bool Contains(WordKey key) => _firstSense.ContainsKey(key.Hash);

    public Senses Find(WordKey key) => new(_senses, _firstSense.TryGetValue(key.Hash, out var first) ? first : -1);

    /// <summary>The codes of a sense's values, in the order in which they were added.</summary>
    public int[] CodesOf(Sense sense)
    {
        var codes = new int[sense.Values];
        var link = sense.LastLink;
        for (var i = codes.Length - 1; i >= 0; i--)
        {
            (codes[i], link) = _links[link];
        }

        return codes;
    }

    public struct Senses(List<Sense> senses, int next)
    {
        public Sense Current { get; private set; }

        public readonly Senses GetEnumerator() => this;

        public bool MoveNext()
        {
            if (next < 0)
            {
                return false;
            }

            Current = senses[next];
            next = Current.Next;
            return true;
        }
    }
}
