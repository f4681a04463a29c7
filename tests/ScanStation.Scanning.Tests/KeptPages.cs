namespace ScanStation.Scanning.Tests;

internal sealed class KeptPages : IScanListener
{
    public List<RawPage> Pages { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<string> Calls { get; } = [];

    public ScannerSetup Setup { get; private set; }

    /// <summary>Runs before each page is added, with the number of pages so far.</summary>
    public Action<int> OnPage { get; init; }

    public void Begin(ScanStep step)
    {
    }

    public void Configured(ScannerSetup setup) => Setup = setup;

    public void Warn(ScanNotice warning) => Warnings.Add(warning.English());

    public void Trace(string line) => Calls.Add(line);

    public void Keep(RawPage page)
    {
        OnPage?.Invoke(Pages.Count);
        Pages.Add(page);
    }

    public void AssertExact(int count)
    {
        Assert.Equal(count, Pages.Count);
        for (var i = 0; i < count; i++)
        {
            Assert.Equal((StubDsm.Width, StubDsm.Height), (Pages[i].Width, Pages[i].Height));
            Assert.Equal(StubDsm.Pixels(i), Pages[i].Pixels);
        }
    }
}
