using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using RewriteService.Core;
using RewriteService.Settings;

namespace RewriteService.Tests.Settings;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("Concurrency=0", "Rewrite:Concurrency: Expected a whole number from 1 to 1024, but got '0'.")]
    [InlineData(
        "DeadlineSeconds=NaN",
        "Rewrite:DeadlineSeconds: Expected a number of seconds from 0.001 to 86400, but got 'NaN'.")]
    [InlineData("LogFormat=1", "Rewrite:LogFormat: Expected text or json, but got '1'.")]
    [InlineData("LogQueries:0=true", "Rewrite:LogQueries: Expected true or false, but got no value.")]
    [InlineData(
        "CorsOrigins:0=*",
        "Rewrite:CorsOrigins:0: Expected an origin such as https://shop.example, but got '*'.")]
    [InlineData("ApiKey=secret", "Rewrite:ApiKey: There is no such setting. Did you mean 'ApiKeys'?")]
    [InlineData("ApiKeys:0= ", "Rewrite:ApiKeys:0: Expected a key of visible ASCII characters, but got no value.")]
    [InlineData("ApiKeys=", "Rewrite:ApiKeys: Expected a key of visible ASCII characters, but got no value.")]
    [InlineData(
        "ApiKeys:0=sécret",
        "Rewrite:ApiKeys:0: Expected a key of visible ASCII characters, but got other characters.")]
    public void A_bad_setting_is_named(string setting, string message) =>
        Assert.Equal(message, Assert.Throws<InputException>(() => Read(setting)).Message);

    [Fact]
    public void Every_bad_setting_is_reported_at_once()
    {
        var fault = Assert.Throws<InputException>(() => Read("QueueLength=-1", "LogQueries=1", "Other=1"));

        Assert.Equal(3, fault.Message.Split('\n').Length);
    }

    [Fact]
    public void A_key_given_without_an_index_still_guards() => Assert.Equal(["secret"], Read("apikeys=secret").ApiKeys);

    [Theory]
    [InlineData("other=1", "http://localhost:8080")]
    [InlineData("http_ports=9000", null)]
    [InlineData("urls=http://[::1]:9000;https://*:9001", "http://[::1]:9000;https://*:9001")]
    public void The_address_is_loopback_unless_another_is_given(string setting, string? urls) =>
        Assert.Equal(urls, ChooseUrls(setting));

    [Theory]
    [InlineData("8080")]
    [InlineData("http://locahost:8080")]
    [InlineData("http://localhost:80a")]
    [InlineData("http://localhost:99999")]
    [InlineData("ftp://localhost:8080")]
    [InlineData("http://localhost:8080/rewrite")]
    public void An_unclear_address_is_refused(string url) =>
        Assert.Contains($"'{url}'", Assert.Throws<InputException>(() => ChooseUrls($"urls={url}")).Message);

    private static ServiceSettings Read(params string[] settings) =>
        new(
            new ConfigurationBuilder().AddCommandLine([.. settings.Select(setting => $"--Rewrite:{setting}")]).Build(),
            []);

    /// <summary>Nothing is built, so nothing listens.</summary>
    private static string? ChooseUrls(string setting)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { Args = ["--" + setting] });
        builder.UseListenAddresses();
        return builder.Configuration["urls"];
    }
}
