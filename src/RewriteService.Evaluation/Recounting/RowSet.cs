using System.Numerics;

namespace RewriteService.Evaluation.Recounting;

/// <summary>Some of a catalog's rows, a bit for each.</summary>
internal sealed class RowSet(int rows)
{
    private readonly ulong[] _words = new ulong[(rows + 63) / 64];

    public bool IsEmpty => !_words.AsSpan().ContainsAnyExcept(0UL);

    public static RowSet All(int rows) => new RowSet(rows).Invert();

    public void Add(ReadOnlySpan<int> members)
    {
        foreach (var row in members)
        {
            _words[row >> 6] |= 1UL << row;
        }
    }

    public RowSet Invert()
    {
        for (var i = 0; i < _words.Length; i++)
        {
            _words[i] = ~_words[i];
        }

        if (rows % 64 != 0)
        {
            _words[^1] &= (1UL << rows) - 1;
        }

        return this;
    }

    public void IntersectWith(RowSet other)
    {
        for (var i = 0; i < _words.Length; i++)
        {
            _words[i] &= other._words[i];
        }
    }

    public bool Overlaps(RowSet other)
    {
        for (var i = 0; i < _words.Length; i++)
        {
            if ((_words[i] & other._words[i]) != 0)
            {
                return true;
            }
        }

        return false;
    }

    public Enumerator GetEnumerator() => new(_words);

    public struct Enumerator(ulong[] words)
    {
        private int _word = -1;
        private ulong _bits;

        public int Current { get; private set; }

        public bool MoveNext()
        {
            while (_bits == 0)
            {
                if (++_word == words.Length)
                {
                    return false;
                }

                _bits = words[_word];
            }

            Current = (_word << 6) + BitOperations.TrailingZeroCount(_bits);
            _bits &= _bits - 1;
            return true;
        }
    }
}
