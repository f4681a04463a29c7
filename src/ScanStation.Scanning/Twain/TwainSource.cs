using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Twain;

/// <summary>An open source: TWAIN's states 4 to 7, and the way back down from each.</summary>
internal sealed class TwainSource : IDisposable
{
    /// <summary>WIA- sources ask to be closed, and then announce their first image all the same.</summary>
    private static readonly TimeSpan CloseGrace = TimeSpan.FromSeconds(5);

    private readonly DsmSession session;
    private readonly IMessagePump pump;
    private readonly TwIdentity[] identity = GC.AllocateArray<TwIdentity>(1, pinned: true);
    private readonly ConcurrentQueue<Msg> notices = new();

    // A field, so that it is not collected while the manager holds its address.
    private readonly DsmEntry callback;
    private State state = State.Open;

    public TwainSource(DsmSession session, IMessagePump pump, TwIdentity listed)
    {
        this.session = session;
        this.pump = pump;
        callback = OnCallback;
        identity[0] = listed;
        session.Call(null, Dat.Identity, Msg.OpenDs, ref identity[0]).Require(NoticeKind.ToOpen);
        HasCallback = pump.NeedsCallback && session.IsVersion2 && RegisterCallback();
    }

    private enum State
    {
        Open = 4,
        Enabled,
        Ready,
        Transferring,
    }

    public TwIdentity Identity => identity[0];

    public string Name => identity[0].ProductName.ToString();

    public bool HasCallback { get; }

    public DsmMemory Memory => session.Memory;

    public Reply Call<T>(Dat dat, Msg msg, ref T data)
        where T : unmanaged => session.Call(identity, dat, msg, ref data);

    public void Enable()
    {
        var hidden = new TwUserInterface { Parent = pump.Window };
        var reply = Call(Dat.UserInterface, Msg.EnableDs, ref hidden);
        if (reply.Code == ReturnCode.CheckStatus)
        {
            state = State.Enabled;
            throw NeedsItsWindow();
        }

        reply.Require(NoticeKind.ToStart);
        state = State.Enabled;
    }

    public ScanException NeedsItsWindow() => new(
        ScanFault.Refused,
        new ScanNotice(NoticeKind.NeedsOwnWindow, Name));

    /// <summary>Pumps until the first image waits. A source may announce it even before it is enabled.</summary>
    public void AwaitImage()
    {
        using var grace = new CancellationTokenSource();
        using var waking = grace.Token.Register(pump.Wake);
        var isAskedToClose = false;
        while (true)
        {
            var notice = NextNotice(grace.Token)
                ?? throw new ScanException(ScanFault.Cancelled, NoticeKind.EndedBeforeFirstPage);
            CallLog.Note($"{notice}");
            if (notice == Msg.XferReady)
            {
                state = State.Ready;
                return;
            }

            if (!isAskedToClose)
            {
                isAskedToClose = true;
                grace.CancelAfter(CloseGrace);
            }
        }
    }

    /// <summary>Lets the driver's windows work between pages. False if it has asked to be closed.</summary>
    public bool WantsToGoOn()
    {
        pump.Pump(Offer, wait: false);
        return notices.All(notice => notice == Msg.XferReady);
    }

    public void BeginImage() => state = State.Transferring;

    /// <summary>Follows every image, even a failed one.</summary>
    /// <param name="isAnotherWaiting">False also where the call fails.</param>
    public Reply EndImage(out bool isAnotherWaiting)
    {
        var pending = default(TwPendingXfers);
        var reply = Call(Dat.PendingXfers, Msg.EndXfer, ref pending);

        // An unknown count arrives as 0xffff.
        isAnotherWaiting = reply.Succeeded && pending.Count != 0;
        state = !reply.Succeeded ? state : isAnotherWaiting ? State.Ready : State.Enabled;
        return reply;
    }

    /// <summary>Stops the paper but keeps the pages that the scanner has buffered. Not every driver can.</summary>
    public bool StopFeeder()
    {
        var pending = default(TwPendingXfers);
        return Call(Dat.PendingXfers, Msg.StopFeeder, ref pending).Succeeded;
    }

    /// <summary>Unwinds to state 4. After a fault the state is in doubt, so no single step has to succeed.</summary>
    public void Disable()
    {
        var pending = default(TwPendingXfers);
        if (state == State.Transferring)
        {
            Call(Dat.PendingXfers, Msg.EndXfer, ref pending);
        }

        if (state >= State.Ready || notices.Contains(Msg.XferReady))
        {
            Call(Dat.PendingXfers, Msg.Reset, ref pending);
        }

        if (state >= State.Enabled)
        {
            var hidden = new TwUserInterface { Parent = pump.Window };
            Call(Dat.UserInterface, Msg.DisableDs, ref hidden);
        }

        notices.Clear();
        state = State.Open;
    }

    public void Dispose()
    {
        Disable();
        session.Call(null, Dat.Identity, Msg.CloseDs, ref identity[0]);
        GC.KeepAlive(callback);
    }

    /// <summary>Null once the time is up.</summary>
    private Msg? NextNotice(CancellationToken timeUp)
    {
        Msg notice;
        while (!notices.TryDequeue(out notice))
        {
            if (timeUp.IsCancellationRequested)
            {
                return null;
            }

            pump.Pump(Offer, wait: true);
        }

        return notice;
    }

    private bool RegisterCallback()
    {
        var address = Marshal.GetFunctionPointerForDelegate(callback);
        var newer = new TwCallback2 { Procedure = address };
        var older = new TwCallback { Procedure = address };
        return Call(Dat.Callback2, Msg.RegisterCallback, ref newer).Succeeded ||
            Call(Dat.Callback, Msg.RegisterCallback, ref older).Succeeded;
    }

    // Runs on any thread, and must not call back into TWAIN.
    private ushort OnCallback(nint origin, nint destination, uint group, ushort dat, ushort msg, nint data)
    {
        Note((Msg)msg);
        pump.Wake();
        return (ushort)ReturnCode.Success;
    }

    private bool Offer(nint windowMessage)
    {
        var offered = new TwEvent { WindowMessage = windowMessage };
        var reply = Call(Dat.Event, Msg.ProcessEvent, ref offered);
        Note(offered.Message);
        return reply.Code == ReturnCode.DsEvent;
    }

    private void Note(Msg message)
    {
        if (message is Msg.XferReady or Msg.CloseDsRequest or Msg.CloseDsOk)
        {
            notices.Enqueue(message);

        }
    }
}
