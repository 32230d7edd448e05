using Microsoft.Extensions.Configuration;
using RewriteService.Search;
using RewriteService.Tests.Support;

namespace RewriteService.Tests.Search;

public sealed class SearchSettingsTests
{
    [Theory]
    [InlineData("Backend=postgres", "Rewrite:Search:Backend: Expected one of lucene, postgresql")]
    [InlineData("Tables:tv:Backend=opensearch", "Rewrite:Search:Tables:tv:Connection: Expected the address")]
    [InlineData("Tables:tv:Conection=s3cr3t", "Did you mean 'Connection'?")]
    [InlineData("Tables:tv=opensearch", "Expected settings such as Rewrite:Search:Tables:tv:Backend")]
    [InlineData("Connection=http://shop:s3cr3t@127.0.0.1", "This needs Rewrite:Search:Backend")]
    [InlineData("TimeoutSeconds=soon", "Expected a number of seconds")]
    [InlineData("Backend=opensearch Connection=shop:s3cr3t@127.0.0.1", "Rewrite:Search: Connection must be the cluster's URL")]
    [InlineData("Backend=opensearch Connection=http://127.0.0.1 Password=s3cr3t", "A Password needs a user")]
    [InlineData("Backend=opensearch Connection=http://shop@127.0.0.1 ApiKey=s3cr3t", "not both")]
    [InlineData("Backend=postgresql Connection=Hots=127.0.0.1;Password=s3cr3t", "Connection must be a URL")]
    [InlineData("Backend=postgresql Connection=Host=127.0.0.1 ApiKey=s3cr3t", "PostgreSQL takes a Password")]
    public async Task A_bad_setting_stops_the_service_and_quotes_no_secret(string settings, string expected)
    {
        var shell = await Shell.RunAsync(["serve", Shell.PaperSample, "--urls", "http://127.0.0.1:0", .. Arguments(settings)]);

        Assert.NotEqual(0, shell.ExitCode);
        Assert.Contains(expected, shell.Error);
        Assert.DoesNotContain("s3cr3t", shell.Error + shell.Output);
    }

    [Fact]
    public void A_table_takes_the_shared_settings_but_no_secret_to_a_server_of_its_own()
    {
        var settings = new SearchSettings(new ConfigurationBuilder().AddCommandLine(Arguments(
            "Backend=opensearch Connection=http://one ApiKey=key TimeoutSeconds=1 KeywordFields=title,body "
            + "Tables:a:Index=products Tables:b:Connection=http://two Tables:c:Backend=lucene")).Build());

        var (a, b, other) = (settings.For(" A").Server!, settings.For("b").Server!, settings.For("other").Server!);
        Assert.Equal(("http://one", "key", "products"), (a.Connection, a.ApiKey, a.Index));
        Assert.Equal(("http://two", null), (b.Connection, b.ApiKey));
        Assert.Equal(["title", "body"], other.KeywordFields);
        Assert.Null(settings.For("c").Server);
        Assert.Equal(TimeSpan.FromSeconds(1), settings.For("b").Timeout);
    }

    [Fact]
    public async Task Settings_for_a_table_that_is_not_served_get_a_warning()
    {
        await using var service = Service.Serving(Shell.PaperSample, ("Rewrite:Search:Tables:tvs:Backend", "none"));
        await service.GetAsync("/health/ready");
        Assert.Contains(service.Log.Lines, line => line.Contains("'tvs', which is not being served. Did you mean 'tv'?"));
    }

    private static string[] Arguments(string settings) => [.. settings.Split(' ').Select(setting => $"--Rewrite:Search:{setting}")];
}
