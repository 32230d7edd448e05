namespace RewriteService.Search;

/// <summary>The stable codes of the errors that only a search can give.</summary>
internal static class SearchCodes
{
    public const string NoBackend = "no_backend";
    public const string IndexBuilding = "index_building";
    public const string BackendFailed = "backend_failed";
    public const string BackendBusy = "backend_busy";
    public const string BackendTimeout = "backend_timeout";
}
