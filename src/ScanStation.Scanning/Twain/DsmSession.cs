using System.Runtime.InteropServices;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Twain;

/// <summary>An open data source manager: TWAIN's state 3.</summary>
internal sealed unsafe class DsmSession : IDisposable
{
    private const uint ControlGroup = 1;
    private const uint ImageGroup = 2;
    private const uint Version2Manager = 0x10000000;
    private const uint Version2Application = 0x20000000;
    private const ushort English = 13;

    private readonly IDsm dsm;

    // Managers keep these addresses, so they must not move while the session lasts.
    private readonly TwIdentity[] application = GC.AllocateArray<TwIdentity>(1, pinned: true);
    private readonly nint[] window = GC.AllocateArray<nint>(1, pinned: true);

    public DsmSession(IDsm dsm, nint parentWindow)
    {
        this.dsm = dsm;
        window[0] = parentWindow;
        application[0] = new TwIdentity
        {
            Version = new TwVersion { MajorNum = 1, Language = English, Country = 1 },
            ProtocolMajor = 2,
            ProtocolMinor = 4,
            SupportedGroups = ControlGroup | ImageGroup | Version2Application,
            Manufacturer = TwStr32.From("ScanStation"),
            ProductFamily = TwStr32.From("ScanStation"),
            ProductName = TwStr32.From("ScanStation"),
        };
        Call(null, Dat.Parent, Msg.OpenDsm, ref window[0]).Require("start TWAIN");

        var functions = new TwEntryPoint { Size = (uint)sizeof(TwEntryPoint) };
        var hasFunctions = IsVersion2 && Call(null, Dat.EntryPoint, Msg.Get, ref functions).Succeeded;
        Memory = new DsmMemory(hasFunctions ? functions : null);
    }

    public bool IsVersion2 => (application[0].SupportedGroups & Version2Manager) != 0;

    public DsmMemory Memory { get; }

    public List<TwIdentity> Sources()
    {
        var sources = new List<TwIdentity>();
        var source = default(TwIdentity);
        while (Call(null, Dat.Identity, sources.Count == 0 ? Msg.GetFirst : Msg.GetNext, ref source).Succeeded)
        {
            sources.Add(source);
        }

        return sources;
    }

    /// <param name="source">A pinned array that holds the source's identity, or null to ask the manager.</param>
    public Reply Call<T>(TwIdentity[]? source, Dat dat, Msg msg, ref T data)
        where T : unmanaged
    {
        // Window messages come all the time. Logging them would keep a driver that hangs from its deadline.
        var log = dat == Dat.Event ? null : CallLog.Listener;
        log?.Invoke($"{dat}/{msg} {(data as TwCapability?)?.Cap}".TrimEnd());
        var reply = new Reply(Enter(source, dat, msg, ref data));
        if (reply.Code == ReturnCode.Failure)
        {
            // At once and only once: the next call, or reading it, clears the condition.
            var status = default(TwStatus);
            Enter(source, Dat.Status, Msg.Get, ref status);
            reply = reply with { Condition = status.Condition };
        }

        log?.Invoke(CallLog.Answer + Describe(reply, data));
        return reply;
    }

    public void Dispose() => Call(null, Dat.Parent, Msg.CloseDsm, ref window[0]);

    private static string Describe(Reply reply, object data) => data switch
    {
        _ when reply.Code == ReturnCode.Failure => $"{reply.Code}/{reply.Condition}",
        TwPendingXfers pending => $"{reply.Code}, Count={pending.Count}",
        TwIdentity source when reply.Succeeded => $"{reply.Code}, {source.ProductName}",
        TwImageInfo image => $"{reply.Code}, {image.Width}x{image.Length}, {image.BitsPerPixel}bpp, "
            + $"{image.XResolution.Value}x{image.YResolution.Value}dpi",
        _ => $"{reply.Code}",
    };

    private ReturnCode Enter<T>(TwIdentity[]? source, Dat dat, Msg msg, ref T data)
        where T : unmanaged
    {
        var group = dat is >= Dat.ImageInfo and <= Dat.ImageNativeXfer ? ImageGroup : ControlGroup;
        var origin = Marshal.UnsafeAddrOfPinnedArrayElement(application, 0);
        var destination = source is null ? 0 : Marshal.UnsafeAddrOfPinnedArrayElement(source, 0);
        fixed (T* address = &data)
        {
            return (ReturnCode)dsm.Entry(origin, destination, group, (ushort)dat, (ushort)msg, (nint)address);
        }
    }
}
