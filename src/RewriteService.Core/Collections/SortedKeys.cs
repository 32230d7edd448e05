using System.Text;

namespace RewriteService.Core.Collections;

/// <summary>
/// Distinct texts in the order of their UTF-8 bytes, each known by its rank. A key is stored as the length that it
/// shares with the one before, and the rest, so that millions of ids take a few bytes each and no objects.
/// </summary>
internal sealed class SortedKeys
{
    /// <summary>The first key of each group is stored whole, for a binary search to land on.</summary>
    private const int GroupSize = 16;

    private readonly int[] _groupStarts;
    private readonly int _longest;

    private SortedKeys(byte[] bytes, int[] groupStarts, int count, int longest)
    {
        Bytes = bytes;
        _groupStarts = groupStarts;
        Count = count;
        _longest = longest;
    }

    public int Count { get; }

    public byte[] Bytes { get; }

    public string this[int rank]
    {
        get
        {
            var key = _longest <= 256 ? stackalloc byte[_longest] : new byte[_longest];
            var left = GroupBytes(rank / GroupSize);
            var length = 0;
            for (var i = 0; i <= rank % GroupSize; i++)
            {
                var rest = TakeKey(ref left, out var shared);
                rest.CopyTo(key[shared..]);
                length = shared + rest.Length;
            }

            return Encoding.UTF8.GetString(key[..length]);
        }
    }

    /// <summary>Null unless the bytes are what <see cref="Bytes"/> gives.</summary>
    public static SortedKeys? Open(byte[] bytes)
    {
        List<int> groupStarts = [];
        var key = new byte[64];
        int count = 0, length = 0, longest = 0;
        for (ReadOnlySpan<byte> left = bytes; !left.IsEmpty; count++)
        {
            var startsGroup = count % GroupSize == 0;
            if (startsGroup)
            {
                groupStarts.Add(bytes.Length - left.Length);
            }

            var shared = Varints.TakeVarint(ref left);
            var added = Varints.TakeVarint(ref left);
            if (shared > (ulong)(startsGroup ? 0 : length) || added > (ulong)left.Length)
            {
                return null;
            }

            var rest = left[..(int)added];
            if (rest.SequenceCompareTo(key.AsSpan((int)shared..length)) <= 0)
            {
                return null;
            }

            length = (int)(shared + added);
            longest = Math.Max(longest, length);
            Array.Resize(ref key, Math.Max(key.Length, length));
            rest.CopyTo(key.AsSpan((int)shared));
            left = left[rest.Length..];
        }

        return new SortedKeys(bytes, [.. groupStarts], count, longest);
    }

    /// <summary>The rank of a key; -1 if it is not here.</summary>
    public int Find(ReadOnlySpan<char> key)
    {
        if (Count == 0 || key.Length > _longest)
        {
            return -1;
        }

        var room = Encoding.UTF8.GetMaxByteCount(key.Length);
        var wanted = room <= 256 ? stackalloc byte[room] : new byte[room];
        wanted = wanted[..Encoding.UTF8.GetBytes(key, wanted)];

        var group = LastGroupUpTo(wanted);
        var left = GroupBytes(group);
        var matched = 0;
        for (var rank = group * GroupSize; !left.IsEmpty; rank++)
        {
            var rest = TakeKey(ref left, out var shared);
            if (shared <= matched)
            {
                matched = shared + rest.CommonPrefixLength(wanted[shared..]);
                if (matched == wanted.Length && matched == shared + rest.Length)
                {
                    return rank;
                }
            }
        }

        return -1;
    }

    public IEnumerable<string> All() => Enumerable.Range(0, Count).Select(rank => this[rank]);

    private static ReadOnlySpan<byte> TakeKey(scoped ref ReadOnlySpan<byte> left, out int shared)
    {
        shared = (int)Varints.TakeVarint(ref left);
        var added = (int)Varints.TakeVarint(ref left);
        var rest = left[..added];
        left = left[added..];
        return rest;
    }

    private ReadOnlySpan<byte> GroupBytes(int group) =>
        Bytes.AsSpan(_groupStarts[group]..(group + 1 < _groupStarts.Length ? _groupStarts[group + 1] : Bytes.Length));

    private int LastGroupUpTo(ReadOnlySpan<byte> key)
    {
        int low = 0, high = _groupStarts.Length - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            var bytes = GroupBytes(middle);
            if (TakeKey(ref bytes, out _).SequenceCompareTo(key) <= 0)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }

    /// <summary>Takes keys in any order and with repeats, and holds them as bytes until they are sorted.</summary>
    public sealed class Builder
    {
        /// <summary>The rank of an empty key, which stands for none.</summary>
        public const int None = -1;

        private readonly List<byte> _bytes = [];
        private readonly List<int> _starts = [0];

        public void Add(ReadOnlySpan<char> key)
        {
            var room = Encoding.UTF8.GetMaxByteCount(key.Length);
            var bytes = room <= 256 ? stackalloc byte[room] : new byte[room];
            _bytes.AddRange(bytes[..Encoding.UTF8.GetBytes(key, bytes)]);
            _starts.Add(_bytes.Count);
        }

        /// <summary>The keys, and the rank of each that was added, in the order of adding.</summary>
        public (SortedKeys Keys, int[] Ranks) Finish()
        {
            var added = new Rows<byte>([.. _starts], [.. _bytes]);
            int[] order = [.. Enumerable.Range(0, added.Count)];
            order.AsSpan().Sort((left, right) => added[left].SequenceCompareTo(added[right]));

            List<byte> bytes = [];
            var ranks = new int[added.Count];
            var rank = None;
            ReadOnlySpan<byte> previous = [];
            foreach (var index in order)
            {
                var key = added[index];
                if (!key.SequenceEqual(previous))
                {
                    rank++;
                    var shared = rank % GroupSize == 0 ? 0 : key.CommonPrefixLength(previous);
                    bytes.AddVarint((ulong)shared);
                    bytes.AddVarint((ulong)(key.Length - shared));
                    bytes.AddRange(key[shared..]);
                    previous = key;
                }

                ranks[index] = rank;
            }

            return (Open([.. bytes])!, ranks);
        }
    }
}
