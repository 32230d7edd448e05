namespace RewriteService.Core.Collections;

/// <summary>
/// Things that are taken one by one and put back together. A new one is made only when all are taken.
/// </summary>
internal sealed class Shelf<T>(Func<T> make)
{
    private readonly List<T> _things = [];
    private int _taken;

    public T Take()
    {
        if (_taken == _things.Count)
        {
            _things.Add(make());
        }

        return _things[_taken++];
    }

    public void PutAllBack() => _taken = 0;
}
