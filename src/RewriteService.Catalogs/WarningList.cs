namespace RewriteService.Catalogs;

/// <summary>The warnings of one build: each once, and no more than a person would read.</summary>
internal sealed class WarningList
{
    private const int MaxShown = 100;

    private readonly List<string> _shown = [];
    private bool _hasMore;

    public IReadOnlyList<string> All => _hasMore ? [.. _shown, $"There are more warnings than these {MaxShown}."] : [.. _shown];

    public void Add(string warning)
    {
        lock (_shown)
        {
            if (_shown.Contains(warning))
            {
                return;
            }

            _hasMore = _shown.Count == MaxShown;
            if (!_hasMore)
            {
                _shown.Add(warning);
            }
        }
    }
}
