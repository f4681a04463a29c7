using System.Text.Json;
using ScanStation.Imaging;
using ScanStation.Intake.Batches;
using ScanStation.Intake.Testing;
using ScanStation.Scanning;

namespace ScanStation.Intake;

/// <summary>How far a load of sheets has got, and in the end how it went.</summary>
internal sealed record StackProgress(string Scanner)
{
    public string? Batch { get; init; }

    public int PagesScanned { get; init; }

    public int PagesRead { get; init; }

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>Whether the scanner has stopped. Pages may still be being read.</summary>
    public bool IsScanned { get; init; }

    public ScanFault? Fault { get; init; }

    /// <summary>What went wrong and what to do next; null if all is well.</summary>
    public Message? Message { get; init; }

    /// <summary>Counted from the first sheet of this load.</summary>
    public int? SheetToPutBack { get; init; }

    /// <summary>The whole batch, with earlier loads, once every page is read.</summary>
    public BatchSummary? Summary { get; init; }
}

/// <summary>Scans one load of sheets into the station, and reads the pages while the scanner goes on.</summary>
/// <param name="report">Called at each change, on any thread.</param>
internal sealed class StackScan(Station station, Scanners scanners, ScanRequest request, Action<StackProgress> report)
{
    /// <summary>A scan this soon after a fault is the rest of the same stack.</summary>
    private static readonly TimeSpan LongestBreak = TimeSpan.FromHours(1);

    private readonly Lock gate = new();
    private readonly string key = KeyOf(request.ScannerId);
    private StackProgress progress = new(request.ScannerId);

    public static string KeyOf(string scannerId) => $"scan {scannerId}";

    public static StationException Taken(string scannerId) => new(Say.ScannerTaken(scannerId));

    /// <param name="stopScanning">Stops the feeder. The pages so far are still read.</param>
    /// <param name="stopReading">Leaves unread pages for <see cref="Recovery"/>.</param>
    public async Task<StackProgress> RunAsync(CancellationToken stopScanning, CancellationToken stopReading)
    {
        Recovery.FinishAbandoned(station, exceptKey: key, stopScanning);
        var earlier = OpenBatches.Find(station, key);
        if (DateTime.UtcNow - (earlier?.FinishedAt ?? earlier?.StartedAt) > LongestBreak)
        {
            using var stale = Begin(onPage: null, stopReading);
            stale.Finish();
        }

        using var batch = Begin(read => Update(now => now with { PagesRead = read.PagesRead }), stopReading);
        Update(now => now with { Batch = batch.Id });
        var result = await scanners.ScanAsync(request, new Receiver(this, batch, request), stopScanning);
        Update(now => now with
        {
            IsScanned = true,
            Fault = result.Fault,
            Message = result.Notice?.ToMessage(),
            SheetToPutBack = result.SheetToPutBack,
        });

        try
        {
            var summary = batch.Finish(moreMayFollow: result.Fault is not null);
            return Update(now => now with { Summary = summary });
        }
        catch (Exception error) when (Failures.Explain(error) is { } cause)
        {
            var message = result.Notice?.ToMessage() ?? Say.NotAllRead(cause);
            return Update(now => now with { Message = message });
        }
    }

    private IntakeBatch Begin(Action<IntakeProgress>? onPage, CancellationToken cancellation) =>
        IntakeBatch.TryBegin(station, BatchKind.Scanner, key, onPage, cancellation) ?? throw Taken(request.ScannerId);

    private StackProgress Update(Func<StackProgress, StackProgress> change)
    {
        lock (gate)
        {
            progress = change(progress);
            report(progress);
            return progress;
        }
    }

    private sealed class Receiver(StackScan scan, IntakeBatch batch, ScanRequest request) : IPageReceiver
    {
        private readonly DateTime startedAt = DateTime.Now;
        private byte[] fileBuffer = [];
        private int pages;

        public void Configured(ScannerSetup setup)
        {
            var record = new { setup.Source, request.Paper, RawPage.Dpi, setup.StillOn, Driver = setup.Settings };
            batch.RecordScanner(request.ScannerId, JsonSerializer.Serialize(record, PublicJson.Options));
        }

        public void Warn(ScanNotice warning) =>
            scan.Update(now => now with { Warnings = [.. now.Warnings.Union([warning.ToMessage()])] });

        public void Keep(RawPage page) => Keep(AsTiff(page), "tif");

        public int Keep(byte[] file, string extension) => Keep(new MemoryStream(file), extension);

        private int Keep(MemoryStream file, string extension)
        {
            try
            {
                var source = $"{request.ScannerId}/{startedAt:yyyyMMdd-HHmmss.fff}-{pages + 1:0000}.{extension}";
                var added = Math.Max(1, batch.Add(file, source));
                pages += added;
                scan.Update(now => now with { PagesScanned = pages });
                return added;
            }
            catch (Exception error) when (Failures.Explain(error) is { } cause)
            {
                // Scanning has no words of the station's, so the cause is told apart.
                scan.Update(now => now with { Warnings = [.. now.Warnings, cause] });
                throw new ScanException(ScanFault.NotKept, NoticeKind.PageNotSaved);
            }
        }

        private MemoryStream AsTiff(RawPage page)
        {
            // Room for the tags, and for the place and length of a strip for each row.
            var room = page.Pixels.Length + 4096 + 8 * page.Height;
            fileBuffer = fileBuffer.Length >= room ? fileBuffer : new byte[room];
            var file = new MemoryStream(fileBuffer);
            file.SetLength(0);

            using var image = new ColourImage(page.Width, page.Height);
            page.Pixels.CopyTo(image.Pixels);
            TiffWriter.Write(image, new Resolution(RawPage.Dpi, RawPage.Dpi), file);
            file.Position = 0;
            return file;
        }
    }
}
