using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Twain;

/// <summary>Takes a stack through a source that has been set up.</summary>
internal sealed class TwainBatch(TwainSource source, ReadBack settings, IScanListener listener, bool isOneSheet)
{
    /// <summary>
    /// No sensor gives the same bytes twice, but simulators do, and so does a driver stuck on one page.
    /// </summary>
    private const int MostRepeats = 50;

    private readonly Capabilities capabilities = new(source);
    private RawPage? previous;
    private int repeats;
    private int pages;

    private bool UsesFeeder => settings.Setup.Source != PaperSource.Glass;

    public void Run(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Start();
        try
        {
            TransferAll(cancellation);
        }
        catch (ScanException end) when (end.Fault == ScanFault.FeederEmpty && pages > 0)
        {
            // A driver that cannot count ahead finds the feeder empty only when it tries the next sheet.
        }

        settings.Setup.RequireWholeSheets(pages);
        listener.Begin(ScanStep.Closing);
        source.Disable();

        // Some drivers end a jammed batch as if it were complete. Others always claim to have paper.
        if (!isOneSheet && FeederHasPaper() == true)
        {
            listener.Warn(NoticeKind.PaperLeft);
        }
    }

    /// <summary>Some drivers misreport their paper sensor, so it only explains a start that has failed.</summary>
    private void Start()
    {
        var seemsEmpty = FeederHasPaper() == false;
        listener.Begin(ScanStep.Starting);
        try
        {
            source.Enable();

            // Even a cancelled scan waits for this, since drivers fail when they are stopped before it.
            source.AwaitImage();
        }
        catch (ScanException refusal) when (seemsEmpty && refusal.Fault is ScanFault.Driver or ScanFault.Cancelled)
        {
            throw ScanException.Of(ScanFault.FeederEmpty);
        }
    }

    /// <summary>Some drivers fail, without a reason, when they are asked for a sheet after the last.</summary>
    private bool IsAnotherImageWaiting()
    {
        var reply = source.EndImage(out var isWaiting);
        if (reply.Succeeded)
        {
            return isWaiting && !(isOneSheet && pages == settings.Setup.PagesPerSheet);
        }

        var fault = reply.ToException(NoticeKind.ToFeed);
        if (fault.Fault != ScanFault.Driver)
        {
            throw fault;
        }

        source.Disable();
        if (UsesFeeder && FeederHasPaper() != false)
        {
            throw fault;
        }

        listener.Warn(new ScanNotice(NoticeKind.FailedAfterLastSheet, pages));
        return false;
    }

    private bool? FeederHasPaper()
    {
        var canTell = UsesFeeder && capabilities[Cap.PaperDetectable] != 0;
        return canTell && capabilities[Cap.FeederLoaded] is { } loaded ? loaded != 0 : null;
    }

    // Only the pending count ends a batch, never the paper sensor: buffered pages outlast an empty tray.
    private void TransferAll(CancellationToken cancellation)
    {
        var isDraining = false;
        do
        {
            listener.Begin(ScanStep.Transferring);
            var isBetweenSheets = pages % settings.Setup.PagesPerSheet == 0;
            if (cancellation.IsCancellationRequested && isBetweenSheets && !isDraining)
            {
                isDraining = source.StopFeeder() ? true : throw ScanException.Of(ScanFault.Cancelled);
            }

            if (!source.WantsToGoOn())
            {
                throw new ScanException(ScanFault.Cancelled, NoticeKind.DriverEndedScan);
            }

            listener.Keep(Transfer());
            pages++;
        }
        while (IsAnotherImageWaiting());

        if (isDraining)
        {
            throw ScanException.Of(ScanFault.Cancelled);
        }
    }

    private RawPage Transfer()
    {
        source.BeginImage();
        var info = default(TwImageInfo);
        source.Call(Dat.ImageInfo, Msg.Get, ref info).Require(NoticeKind.ToScanPage);
        settings.Check(info);

        var strips = settings.Transfer == TransferMode.Memory ? MemoryTransfer.Receive(source, info.Width) : null;
        var page = strips ?? NativeTransfer.Receive(source);

        // Only now is the description dependable.
        if (source.Call(Dat.ImageInfo, Msg.Get, ref info).Succeeded)
        {
            settings.Check(info);
        }

        settings.Check(page);
        RequireProgress(page);
        return page;
    }

    private void RequireProgress(RawPage page)
    {
        var isRepeat = previous is not null && previous.Pixels.AsSpan().SequenceEqual(page.Pixels);
        repeats = isRepeat ? repeats + 1 : 0;
        previous = page;
        if (repeats >= MostRepeats)
        {
            throw new ScanException(
                ScanFault.Driver,
                new ScanNotice(NoticeKind.SamePictureRepeated, MostRepeats));
        }
    }
}
