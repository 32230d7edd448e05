using System.Text.Json;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Interactions;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Playground;

/// <summary>One headless Chromium for a class of tests, started when the first of them needs it.</summary>
public sealed class Browser : IDisposable
{
    private const int MostTabs = 200;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private ChromeDriver? _driver;

    public ChromeDriver Driver => _driver ??= Start();

    /// <summary>Starts the service on a free loopback port, and goes to its playground.</summary>
    public void Open(Service service, string queryString = "", int width = 1280)
    {
        Driver.ExecuteCdpCommand("Emulation.setDeviceMetricsOverride", new()
        {
            ["width"] = width,
            ["height"] = 900,
            ["deviceScaleFactor"] = 1,
            ["mobile"] = false,
        });
        Driver.Navigate().GoToUrl("about:blank");
        _ = Errors();
        service.UseKestrel(0);
        Driver.Navigate().GoToUrl(new Uri(service.Client.BaseAddress!, "/" + queryString));
    }

    public IWebElement Find(string selector) => Driver.FindElement(By.CssSelector(selector));

    /// <summary>The label or the text of the control that has the focus.</summary>
    public string Focused() => (string)Driver.ExecuteScript(
        "const { ariaLabel, name, textContent } = document.activeElement; return ariaLabel || name || textContent")!;

    /// <summary>Tabs on to the control whose label begins so, and types there.</summary>
    public void Type(string label, string keys)
    {
        for (var tabs = 0; !Focused().StartsWith(label, StringComparison.Ordinal); tabs++)
        {
            Assert.True(tabs < MostTabs, $"The keyboard does not reach '{label}'.");
            new Actions(Driver).SendKeys(Keys.Tab).Perform();
        }

        new Actions(Driver).SendKeys(keys).Perform();
    }

    /// <summary>Whether some of an element's content lies beyond its right edge.</summary>
    public bool Overflows(string selector) =>
        (bool)Driver.ExecuteScript("return arguments[0].scrollWidth > arguments[0].clientWidth", Find(selector))!;

    /// <summary>Read in one step, because the page replaces its nodes as answers arrive.</summary>
    public string[] Texts(string selector) => JsonSerializer.Deserialize<string[]>((string)Driver.ExecuteScript(
        "return JSON.stringify([...document.querySelectorAll(arguments[0])].map(node => node.textContent))",
        selector)!)!;

    /// <summary>Waits until an element has the text, and the page has drawn the rest of that answer.</summary>
    public void Expect(string selector, string text, bool whileBusy = false) => Assert.True(
        SpinWait.SpinUntil(
            () =>
            {
                Thread.Sleep(50);
                return Texts(selector).Any(found => found.Contains(text, StringComparison.Ordinal))
                    && (whileBusy || Find("#answer").GetDomAttribute("aria-busy") == "false");
            },
            Patience),
        $"Expected '{text}' in {selector}, but the page says: {Find("body").Text}");

    /// <summary>
    /// Script errors, failed requests and breaches of the content security policy since the last call.
    /// </summary>
    public string[] Errors() =>
        [.. Driver.Manage().Logs.GetLog(LogType.Browser)
            .Where(entry => entry.Level == LogLevel.Severe)
            .Select(entry => entry.Message)];

    public void Dispose() => _driver?.Quit();

    private static ChromeDriver Start()
    {
        var browser = Prerequisite.OnPath("chromium", "chromium-browser", "google-chrome", "chrome");
        var driver = Prerequisite.OnPath("chromedriver");
        Prerequisite.Require(browser, "Chromium", "On Debian: apt-get install chromium");
        Prerequisite.Require(driver, "ChromeDriver", "On Debian: apt-get install chromium-driver");

        ChromeOptions options = new() { BinaryLocation = browser };
        options.SetLoggingPreference(LogType.Browser, LogLevel.Severe);
        options.AddArguments(
            "--headless", "--lang=en-US", "--disable-gpu", "--disable-dev-shm-usage", "--disable-quic",
            "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");

        // Chromium will not start its sandbox as root.
        if (Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows())
        {
            options.AddArgument("--no-sandbox");
        }

        var service = ChromeDriverService.CreateDefaultService(Path.GetDirectoryName(driver), Path.GetFileName(driver));
        service.SuppressInitialDiagnosticInformation = true;
        return new ChromeDriver(service, options, Patience);
    }
}
