using System.Collections.Concurrent;
using Microsoft.Playwright;
using ScanStation.TestStations;

namespace ScanStation.Tests.Web;

/// <summary>Opens a served station in Chromium. A script error, or a request to another host, fails the test.</summary>
public abstract class BrowserTest : IAsyncLifetime
{
    private const float PatienceMs = 120_000;

    private readonly ConcurrentQueue<string> faults = [];
    private IPlaywright playwright;
    private IBrowser browser;

    protected ServedStation Served { get; } = new();

    protected IPage Page { get; private set; }

    private protected TestStation Test => Served.Test;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        Served.Dispose();
        Assert.Empty(faults);
    }

    protected async Task OpenAsync(string path, params string[] environment)
    {
        var chromium = Needs.Program("chromium");
        var address = Served.Serve(environment);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        Page = await browser.NewPageAsync(new() { BaseURL = $"{address}" });
        Page.SetDefaultTimeout(PatienceMs);
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        Page.PageError += (_, error) => faults.Enqueue(error);
        Page.Console += (_, message) => Note(message.Text.Contains("Content Security Policy"), message.Text);
        Page.Request += (_, request) => Note(!address.IsBaseOf(new Uri(request.Url)), request.Url);
        await Page.GotoAsync(path);
    }

    /// <summary>Waits until the page shows a text, and its scripts have run.</summary>
    protected async Task SeeAsync(string text)
    {
        await Assertions.Expect(Page.Locator("main")).ToContainTextAsync(text, new() { UseInnerText = true });
        await Page.WaitForLoadStateAsync();
    }

    /// <summary>Presses a key, and waits for the page that shows the text.</summary>
    protected async Task PressAsync(string key, string thenSee)
    {
        await Page.WaitForLoadStateAsync();
        await Page.Keyboard.PressAsync(key);
        await SeeAsync(thenSee);
    }

    /// <summary>Drops files on the window, as from a file manager.</summary>
    protected async Task DropAsync(params string[] paths)
    {
        var devTools = await Page.Context.NewCDPSessionAsync(Page);
        foreach (var type in new[] { "dragEnter", "dragOver", "drop" })
        {
            var data = new { items = Array.Empty<object>(), files = paths, dragOperationsMask = 1 };
            await devTools.SendAsync(
                "Input.dispatchDragEvent", new() { ["type"] = type, ["x"] = 900, ["y"] = 200, ["data"] = data });
        }
    }

    protected ILocatorAssertions Figure(string name) => Assertions.Expect(Page.Locator($"dt:text-is('{name}') + dd"));

    private void Note(bool isFault, string what)
    {
        if (isFault)
        {
            faults.Enqueue(what);
        }
    }
}
