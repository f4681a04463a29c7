using System.Runtime.InteropServices;
using static ScanStation.Scanning.Sane.LibSane;

namespace ScanStation.Scanning.Sane;

internal sealed unsafe class SaneDriver : IScanDriver
{
    public const string IdPrefix = "sane:";

    private nint device;

    public SaneDriver()
    {
        if (!NativeLibrary.TryLoad(Library, out _))
        {
            throw new ScanException(ScanFault.NotInstalled, NoticeKind.SaneMissing);
        }

        var version = 0;
        CallLog.Of("sane_init", () => Init(out version, 0)).Require("start SANE");
        CallLog.Note($"{version >> 24}.{(version >> 16) & 0xff}.{version & 0xffff}");
    }

    public IReadOnlyList<ScannerInfo> List()
    {
        GetDevices(out var devices, localOnly: 0).Require(NoticeKind.ToList);
        var scanners = new List<ScannerInfo>();
        for (; *devices != null; devices++)
        {
            var found = **devices;
            scanners.Add(new ScannerInfo(IdPrefix + Text(found.Name), $"{Text(found.Vendor)} {Text(found.Model)}"));
        }

        return scanners;
    }

    public void Scan(ScanRequest request, IScanListener listener, CancellationToken cancellation)
    {
        nint handle = 0;
        var opened = CallLog.Of("sane_open", () => Open(request.DeviceName, out handle));
        if (opened is Status.Invalid or Status.Unsupported)
        {
            throw ScanException.NotFound(request.ScannerId);
        }

        opened.Require(NoticeKind.ToOpen);
        device = handle;
        listener.Begin(ScanStep.Configuring);
        var setup = new SaneNegotiation(device, request).Run();
        listener.Configured(setup);

        var reader = new SanePageReader(device, request.DeviceName);
        var pages = 0;
        try
        {
            do
            {
                if (pages % setup.PagesPerSheet == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                }

                listener.Begin(pages == 0 ? ScanStep.Starting : ScanStep.Transferring);
                CallLog.Of("sane_start", () => Start(device)).Require(NoticeKind.ToStart);
                listener.Begin(ScanStep.Transferring);
                listener.Keep(reader.Read());
                pages++;
            }
            while (setup.Source != PaperSource.Glass && !(request.IsTest && pages == setup.PagesPerSheet));
        }
        catch (ScanException end) when (end.Fault == ScanFault.FeederEmpty && pages > 0)
        {
            setup.RequireWholeSheets(pages);
        }
    }

    public void Dispose()
    {
        if (device != 0)
        {
            Cancel(device);
            Close(device);
        }

        Exit();
    }
}
