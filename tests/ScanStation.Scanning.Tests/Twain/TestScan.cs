using ScanStation.Scanning.Twain;

namespace ScanStation.Scanning.Tests.Twain;

/// <summary>One scan from the test source, which also checks that it was closed and that nothing leaked.</summary>
internal sealed record TestScan(KeptPages Kept, ScanException? Fault)
{
    public static TestScan Run(
        TestSource source,
        TransferMode transfer = TransferMode.Memory,
        PaperSource from = PaperSource.Auto,
        int? cancelOnPage = null,
        string? name = null,
        Func<ScanRequest, ScanRequest>? change = null)
    {
        using var cancellation = new CancellationTokenSource();
        var kept = new KeptPages
        {
            OnPage = page =>
            {
                if (page == cancelOnPage)
                {
                    cancellation.Cancel();
                }
            },
        };
        var request = new ScanRequest($"twain:{name ?? source.Name}") { Transfer = transfer, Source = from };
        using var driver = new TwainDriver(source, source);
        try
        {
            driver.Scan(change?.Invoke(request) ?? request, kept, cancellation.Token);
            return new TestScan(kept, null);
        }
        catch (ScanException fault)
        {
            return new TestScan(kept, fault);
        }
    }

    public void AssertComplete(int pages = 3)
    {
        Assert.Null(Fault);
        Kept.AssertExact(pages);
    }

    public void AssertStopped(ScanFault fault, int pages, string saying = "")
    {
        Assert.Equal(fault, Fault?.Fault);
        Assert.Contains(saying, Fault.Notice.English());
        Kept.AssertExact(pages);
    }
}
