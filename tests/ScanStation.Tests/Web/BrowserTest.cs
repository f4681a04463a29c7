using System.Collections.Concurrent;
using Microsoft.Playwright;
using ScanStation.TestStations;

namespace ScanStation.Tests.Web;

/// <summary>Opens a served station in Chromium. A script error, or a request to another host, fails the test.</summary>
public abstract class BrowserTest : IAsyncLifetime
{
    private const float PatienceMs = 120_000;

    // One for all the tests, since it takes seconds to start. It ends with this process.
    private static readonly Lazy<Task<IBrowser>> Chromium = new(LaunchAsync);

    private readonly ConcurrentQueue<string> faults = [];
    private readonly List<IBrowserContext> browsers = [];

    protected ServedStation Served { get; } = new();

    /// <summary>The one that the helpers work on.</summary>
    protected IPage Page { get; set; }

    protected string Locale { get; set; } = "en-GB";

    /// <summary>Whether each browser starts signed in, as a manager of its own: "one", then "two".</summary>
    protected bool SignsIn { get; set; } = true;

    private protected TestStation Test => Served.Test;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await Task.WhenAll(browsers.Select(browser => browser.CloseAsync()));
        Served.Dispose();
        Assert.Empty(faults);
    }

    protected async Task OpenAsync(string path, params string[] environment)
    {
        Needs.SlowTests();
        Needs.Program("chromium");
        Served.Serve(environment);
        Page = await AnotherBrowserAsync();
        await Page.GotoAsync(path);
    }

    /// <summary>One with cookies of its own.</summary>
    protected async Task<IPage> AnotherBrowserAsync()
    {
        var address = Served.Http.BaseAddress;
        var chromium = await Chromium.Value;
        browsers.Add(
            await chromium.NewContextAsync(
                new() { BaseURL = $"{address}", Locale = Locale, IgnoreHTTPSErrors = true }));
        var page = await browsers[^1].NewPageAsync();
        page.SetDefaultTimeout(PatienceMs);
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) => Note(message.Text.Contains("Content Security Policy"), message.Text);
        page.Request += (_, request) => Note(!address.IsBaseOf(new Uri(request.Url)), request.Url);
        if (SignsIn)
        {
            var form = page.APIRequest.CreateFormData();
            foreach (var (field, value) in Served.AddManager(browsers.Count == 1 ? "one" : "two"))
            {
                form.Set(field, value);
            }

            await page.APIRequest.PostAsync("/signin", new() { Form = form, MaxRedirects = 0 });
        }

        return page;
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
        await LookAsync();
        await Page.Keyboard.PressAsync(key);
        await SeeAsync(thenSee);
    }

    /// <summary>Takes as long as a person would, since the same post any sooner counts as a double click.</summary>
    protected static Task LookAsync() => Task.Delay(TimeSpan.FromMilliseconds(650));

    /// <summary>Clicks a button that asks first, and answers.</summary>
    protected async Task ClickAndAnswerAsync(string button, bool isSure)
    {
        var asked = new TaskCompletionSource<IDialog>();
        Page.Dialog += (_, dialog) => asked.TrySetResult(dialog);
        await LookAsync();
        var click = Page.GetByText(button, new() { Exact = true }).ClickAsync();
        var question = await asked.Task.WaitAsync(TimeSpan.FromMilliseconds(PatienceMs));
        await (isSure ? question.AcceptAsync() : question.DismissAsync());
        await click;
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

    /// <summary>Clicks a pixel of a sample in one of its pictures.</summary>
    private protected async Task ClickInkAsync(string picture, Run pixel)
    {
        var place = await Page.Locator(picture).EvaluateAsync<float[]>(
            "(picture, [x, y]) => { const at = new DOMPoint(x, y).matrixTransform(picture.getScreenCTM());"
            + " return [at.x, at.y]; }",
            new[] { pixel.Start, pixel.Y });
        await Page.Mouse.ClickAsync(place[0], place[1]);
    }

    protected ILocatorAssertions Figure(string name) => Assertions.Expect(Page.Locator($"dt:text-is('{name}') + dd"));

    protected List<string> ExportedTexts(int attempts = 500)
    {
        try
        {
            var folder = Test.Station.PathOf("exports/kraken");
            var labels = Directory.GetFiles(folder, "*.gt.txt", SearchOption.AllDirectories);
            return [.. labels.Select(path => File.ReadAllText(path).Trim())];
        }
        catch (IOException) when (attempts > 1)
        {
            // The service has not made the folder yet, or is changing it.
            Thread.Sleep(200);
            return ExportedTexts(attempts - 1);
        }
    }

    private static async Task<IBrowser> LaunchAsync()
    {
        var playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Needs.Program("chromium") });
    }

    private void Note(bool isFault, string what)
    {
        if (isFault)
        {
            faults.Enqueue(what);
        }
    }
}
