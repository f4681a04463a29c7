using System.Diagnostics;
using System.Net;

namespace ScanStation.Scanning.Escl;

/// <summary>One stack on a network scanner. Disposing it cancels whatever is left.</summary>
internal sealed class EsclJob(EsclClient client, EsclSettings settings, ScanPatience patience) : IAsyncDisposable
{
    private const int MostTriesToStart = 10;

    // A scanner that says for this many tries that there is no page, yet that it is at work, only awaits our goodbye.
    private const int MostTriesAfterEnd = 30;
    private const int MostSamePictures = 50;

    private string? path;

    private bool UsesFeeder => settings.Source != PaperSource.Glass;

    /// <summary>Once it has a job, a Xerox calls an empty feeder jammed.</summary>
    public async Task CheckFeederAsync(CancellationToken cancellation)
    {
        var status = await StatusAsync(cancellation);
        if (UsesFeeder && (status.PaperFault ?? (status.IsFeederEmpty ? ScanFault.FeederEmpty : null)) is { } fault)
        {
            throw ScanException.Of(fault);
        }
    }

    public async Task StartAsync(CancellationToken cancellation)
    {
        client.CallsItLocalhost = client.Server == "HP_Compact_Server" || IsModel("MFP M630") || IsModel("M578");
        for (var tries = 1; path is null; tries++)
        {
            // A job that is cancelled on its way would run on, with nobody to take its pages.
            var answer = await client.CallAsync(
                HttpMethod.Post, "ScanJobs", patience.Step, CancellationToken.None, settings.ToXml());
            if (answer is { Status: HttpStatusCode.Created, Location: { } location })
            {
                path = EsclClient.PathOf(location);
                return;
            }

            await CheckFeederAsync(cancellation);
            if (answer.Status != HttpStatusCode.ServiceUnavailable)
            {
                throw new ScanException(ScanFault.Refused, new ScanNotice(NoticeKind.JobRefused, (int)answer.Status));
            }

            await Task.Delay(
                tries < MostTriesToStart ? patience.Poll : throw ScanException.Of(ScanFault.Busy), cancellation);
        }
    }

    public async Task TakePagesAsync(IPageReceiver receiver, bool isOneSheet, CancellationToken cancellation)
    {
        var (setup, pages, repeats) = (settings.Setup, 0, 0);
        byte[] last = [];
        while (await NextAsync(receiver, isBack: pages % setup.PagesPerSheet != 0, cancellation) is { } file)
        {
            repeats = file.AsSpan().SequenceEqual(last) ? repeats + 1 : 1;
            if (repeats >= MostSamePictures)
            {
                throw new ScanException(ScanFault.Driver, new ScanNotice(NoticeKind.SamePictureRepeated, repeats));
            }

            pages += receiver.Keep(last = file, ExtensionOf(file));
            if (!UsesFeeder || (isOneSheet && pages >= setup.PagesPerSheet))
            {
                return;
            }

            // A Brother that is asked at once says that its feeder is empty.
            await Task.Delay(IsModel("Brother") ? patience.Poll : TimeSpan.Zero, CancellationToken.None);
        }

        setup.RequireWholeSheets(pages > 0 ? pages : throw ScanException.Of(ScanFault.FeederEmpty));

        // These two take a goodbye after the last page amiss.
        path = IsModel("B205") || IsModel("B215") ? null : path;
    }

    public async ValueTask DisposeAsync()
    {
        if (path is not null)
        {
            Task goodbye = client.CallAsync(HttpMethod.Delete, path, patience.Closing, CancellationToken.None);
            await goodbye.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static string ExtensionOf(byte[] file) => file switch
    {
        [0x89, (byte)'P', ..] => "png",
        [0xFF, 0xD8, ..] => "jpg",
        [(byte)'I', (byte)'I', ..] or [(byte)'M', (byte)'M', ..] => "tif",
        [(byte)'%', (byte)'P', ..] => "pdf",
        _ => throw new ScanException(ScanFault.Driver, NoticeKind.NotAPicture),
    };

    private bool IsModel(string part) => settings.Model.Contains(part, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Null at the end of the stack. "No page" may also mean "not yet", so the status has the last word.
    /// </summary>
    private async Task<byte[]?> NextAsync(IPageReceiver receiver, bool isBack, CancellationToken cancellation)
    {
        // After a cancel, the sheet in hand is finished if that is quick.
        using var stop = new CancellationTokenSource();
        using var hurry = cancellation.Register(() => stop.CancelAfter(patience.Closing));
        var (start, ends) = (Stopwatch.GetTimestamp(), 0);
        while (Stopwatch.GetElapsedTime(start) < patience.Step)
        {
            (isBack ? stop.Token : cancellation).ThrowIfCancellationRequested();
            var answer = await client.CallAsync(HttpMethod.Get, $"{path}/NextDocument", patience.Step, stop.Token);
            if (answer.Status == HttpStatusCode.OK)
            {
                // Asking again would skip the page that was lost.
                return answer.Body.Length > 0 ? answer.Body : throw new HttpRequestException("The page was empty.");
            }

            var status = await StatusAsync(stop.Token);
            if (answer.Status == HttpStatusCode.Conflict && status.IsFeederEmpty)
            {
                // AirSane ends a stack so, and may even call its job aborted.
                return null;
            }

            var isEnd = answer.Status is HttpStatusCode.NotFound or HttpStatusCode.Gone;
            ends += isEnd ? 1 : 0;
            if (UsesFeeder && status.PaperFault is { } fault)
            {
                throw ScanException.Of(fault);
            }

            if (!isEnd && answer.Status != HttpStatusCode.ServiceUnavailable)
            {
                throw new ScanException(ScanFault.Driver, new ScanNotice(NoticeKind.JobFailed, (int)answer.Status));
            }

            if (isEnd && (status.Job == "Completed" || ends >= (status.IsAtWork ? MostTriesAfterEnd : 2)))
            {
                End(answer, status, receiver);
                return null;
            }

            await Task.Delay(patience.Poll, stop.Token);
        }

        throw new TimeoutException();
    }

    private void End(EsclAnswer answer, EsclStatus status, IPageReceiver receiver)
    {
        if (status.Job is "Canceled" or "Aborted"
            || (answer.Status == HttpStatusCode.Gone && status.Job != "Completed"))
        {
            throw new ScanException(ScanFault.Cancelled, NoticeKind.EndedAtScanner);
        }

        if (UsesFeeder && status.HasPaper)
        {
            receiver.Warn(NoticeKind.PaperLeft);
        }
    }

    private async Task<EsclStatus> StatusAsync(CancellationToken cancellation)
    {
        var answer = await client.CallAsync(HttpMethod.Get, "ScannerStatus", patience.Step, cancellation);
        return answer.Status == HttpStatusCode.OK ? EsclStatus.Of(EsclXml.Parse(answer.Body), path) : new EsclStatus();
    }
}
