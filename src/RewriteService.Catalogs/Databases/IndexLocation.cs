using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RewriteService.Catalogs.Files;
using RewriteService.Catalogs.Reading;
using RewriteService.Catalogs.Settings;

namespace RewriteService.Catalogs.Databases;

/// <summary>An Elasticsearch or OpenSearch index or alias, or the part of it that a query matches.</summary>
internal sealed record IndexLocation(bool IsOpenSearch, string Url, string Index) : CatalogLocation
{
    public JsonElement? Query { get; init; }

    public SecretVariable? ApiKey { get; init; }

    public string? User { get; init; }

    public SecretVariable? Password { get; init; }

    public string Name => $"The {(IsOpenSearch ? "OpenSearch" : "Elasticsearch")} index {Index}";

    public static CatalogLocation Read(SettingsObject catalog, bool isOpenSearch)
    {
        var location = new IndexLocation(
            isOpenSearch, catalog.RequiredText("url", "the address of the cluster"), catalog.RequiredText("index", "the index or alias"))
        {
            Query = catalog.Verbatim("query"),
            ApiKey = SecretVariable.Read(catalog, "apiKeyVariable"),
            User = catalog.Text("user"),
            Password = SecretVariable.Read(catalog, "passwordVariable"),
        };
        var url = Uri.TryCreate(location.Url, UriKind.Absolute, out var parsed) ? parsed : null;
        if (location.Url.Length > 0 && url is not { Scheme: "http" or "https", UserInfo: "", Query: "" })
        {
            catalog.Fault("url", "must be like https://host:9200, with no login in it. Give that in \"user\" and \"passwordVariable\".");
        }

        if (location.User is null != location.Password is null || (location.User is not null && location.ApiKey is not null))
        {
            catalog.Fault("user", "and \"passwordVariable\" go together, and in place of \"apiKeyVariable\".");
        }

        return location;
    }

    public override (RowSource Rows, string Name) Open(TableSettings settings, Func<string, InputFile> locate, ReadContext context)
    {
        var secret = ApiKey is null ? Password?.Value : string.Concat(ApiKey.Value.Where(letter => letter is > ' ' and <= '~'));
        var login = secret is null ? null
            : User is null ? new AuthenticationHeaderValue("ApiKey", secret)
            : new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{User}:{secret}")));
        using var cluster = new Cluster(Name, new Uri(Url.TrimEnd('/') + "/"), login, secret);
        var mapping = IndexMapping.Fetch(cluster, Index, context);
        var pager = new IndexPager(cluster, this, mapping.Bulky, context.Cancellation);
        return (Spool.Of(Name, pager.Documents(), mapping.Hints, context), Index);
    }

    public override JsonNode ToJson(Func<string, string> rewritePath) => new JsonObject
    {
        ["type"] = IsOpenSearch ? "opensearch" : "elasticsearch",
        ["url"] = Url,
        ["index"] = Index,
        ["query"] = Query is { } query ? JsonObject.Create(query) : null,
        ["apiKeyVariable"] = ApiKey?.Name,
        ["user"] = User,
        ["passwordVariable"] = Password?.Name,
    };
}
