using Lucene.Net.Index;
using Lucene.Net.Util;
using RewriteService.Core.Statistics;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Backends.Embedded;

/// <summary>
/// Something that follows from a document's values of one attribute, worked out once for equal values.
/// </summary>
internal sealed class ValueColumn<T>(TableAttribute attribute, Func<Scalar[], T> compute)
{
    private const int MostRemembered = 1 << 16;

    private readonly Dictionary<BytesRef, T> _known = [];
    private readonly BytesRef _bytes = new();
    private BinaryDocValues _values = DocValues.EMPTY_BINARY;

    public void MoveTo(AtomicReader segment) =>
        _values = segment.GetBinaryDocValues(ItemDocument.FieldOf(attribute.Index)) ?? DocValues.EMPTY_BINARY;

    public T Of(int document)
    {
        _values.Get(document, _bytes);
        if (!_known.TryGetValue(_bytes, out var result))
        {
            result = compute(StoredItem.ReadValues(_bytes));
            if (_known.Count < MostRemembered)
            {
                _known[BytesRef.DeepCopyOf(_bytes)] = result;
            }
        }

        return result;
    }
}
