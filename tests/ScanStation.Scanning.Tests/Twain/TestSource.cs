using System.Runtime.InteropServices;
using System.Text;
using ScanStation.Scanning.Twain;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Tests.Twain;

/// <summary>
/// A manager with one source behind <c>DSM_Entry</c>. It fails the test on a call in the wrong state.
/// </summary>
internal sealed class TestSource : IDsm, IMessagePump
{
    private const nint WindowHandle = 0x5151;

    private readonly HashSet<Quirk> quirks;
    private readonly Queue<Msg> windowMessages = [];
    private readonly SemaphoreSlim woken = new(0);
    private DsmEntry callback;
    private Condition condition;
    private TestImage image;
    private int number;

    public TestSource(params Quirk[] quirks)
    {
        this.quirks = [.. quirks];
        Memory = new MovableMemory(isSystemHeap: Has(Quirk.Version1Manager));
        Capabilities = new TestCapabilities(Memory, Has);
    }

    public MovableMemory Memory { get; }

    public TestCapabilities Capabilities { get; }

    public string Name => Has(Quirk.UnterminatedName) ? new string('N', 34) : "Test source";

    public int Images { get; set; } = 3;

    /// <summary>Fails this call on this image, counted from 0. Strips fail in the middle of the page.</summary>
    public (Dat Call, int Image, Reply Reply)? Fault { get; init; }

    public int State { get; private set; } = 2;

    public List<Dat> Calls { get; } = [];

    public int[] Frame { get; } = new int[4];

    public nint Window => WindowHandle;

    /// <summary>False to stand for Windows, where the notices can come as window messages.</summary>
    public bool NeedsCallback { get; init; } = true;

    public ushort Entry(nint origin, nint destination, uint group, ushort dat, ushort msg, nint data)
    {
        Assert.Equal(dat >> 8 == 1 ? 2u : 1u, group);
        Calls.Add((Dat)dat);
        var reply = Injected((Dat)dat) ?? (destination == 0 ? Manage(origin, (Dat)dat, (Msg)msg, data) : null);
        reply ??= Serve((Dat)dat, (Msg)msg, data);
        condition = reply.Value.Condition;
        return (ushort)reply.Value.Code;
    }

    public void Pump(Func<nint, bool> offer, bool wait)
    {
        if (wait && windowMessages.Count == 0)
        {
            Assert.True(woken.Wait(TimeSpan.FromMinutes(1)), "The application waits for a notice that cannot come.");
        }

        while (windowMessages.TryDequeue(out var notice))
        {
            Assert.False(offer(0));
            Assert.True(offer((nint)notice));
        }
    }

    public void Wake() => woken.Release();

    public void Dispose() => Assert.Equal((2, 0), (State, Memory.Leaked));

    private static Reply Fail(Condition why) => new(ReturnCode.Failure, why);

    private bool Has(Quirk quirk) => quirks.Contains(quirk);

    private Reply? Injected(Dat dat)
    {
        if (Fault is not { } fault || (fault.Call, fault.Image) != (dat, number))
        {
            return null;
        }

        var isDue = dat switch
        {
            Dat.ImageMemXfer => image.HasBegun,
            Dat.PendingXfers => State == 7,
            _ => true,
        };
        if (isDue && dat == Dat.PendingXfers)
        {
            (State, Capabilities[Cap.FeederLoaded]) = (6, number + 1 < Images ? 1 : 0);
        }

        return isDue ? fault.Reply : null;
    }

    private Reply Move(int from, int to)
    {
        Assert.Equal(from, State);
        State = to;
        return default;
    }

    private Reply? Manage(nint application, Dat dat, Msg msg, nint data)
    {
        switch (dat, msg)
        {
            case (Dat.Parent, Msg.OpenDsm):
                Assert.Equal(WindowHandle, Marshal.ReadIntPtr(data));
                var groups = Marshal.ReadInt32(application, 50);
                Assert.Equal(0x20000003, groups);
                Marshal.WriteInt32(application, 50, Has(Quirk.Version1Manager) ? groups : groups | 0x10000000);
                return Move(2, 3);
            case (Dat.Parent, Msg.CloseDsm):
                return Move(3, 2);
            case (Dat.EntryPoint, Msg.Get):
                Assert.False(Has(Quirk.Version1Manager));
                Memory.Describe(data);
                return default(Reply);
            case (Dat.Identity, Msg.GetFirst):
                Marshal.Copy(Encoding.ASCII.GetBytes(Name), 0, data + 122, Name.Length);
                return default(Reply);
            case (Dat.Identity, Msg.GetNext):
                return new Reply(ReturnCode.EndOfList);
            case (Dat.Identity, _):
                // Like Wine's manager, it opens its source whatever the name.
                return msg == Msg.OpenDs ? Move(3, 4) : Move(4, 3);
            default:
                return null;
        }
    }

    private Reply Serve(Dat dat, Msg msg, nint data)
    {
        switch (dat)
        {
            case Dat.Status:
                Marshal.WriteInt16(data, (short)condition);
                return default;
            case Dat.Callback2 when Has(Quirk.OnlyOldCallback):
            case Dat.Callback or Dat.Callback2 when Has(Quirk.NoCallback):
                return Fail(Condition.BadProtocol);
            case Dat.Callback or Dat.Callback2:
                callback = Marshal.GetDelegateForFunctionPointer<DsmEntry>(Marshal.ReadIntPtr(data));
                return default;
            case Dat.Capability:
                Assert.Equal(4, State);
                return Capabilities.Handle(msg, data);
            case Dat.ImageLayout:
                Marshal.Copy(data, Frame, 0, Frame.Length);
                return Move(4, 4);
            case Dat.Event:
                var notice = (short)Marshal.ReadIntPtr(data);
                Marshal.WriteInt16(data, nint.Size, notice);
                return new Reply(notice == 0 ? ReturnCode.NotDsEvent : ReturnCode.DsEvent);
            case Dat.UserInterface:
                return msg == Msg.EnableDs ? Enable(data) : Move(5, 4);
            case Dat.PendingXfers:
                return Pending(msg, data);
            default:
                Assert.InRange(State, 6, 7);
                return number < Images ? Transfer(dat, data) : Fail(Condition.NoMedia);
        }
    }

    private Reply Enable(nint userInterface)
    {
        Assert.Equal((0, WindowHandle), (Marshal.ReadInt16(userInterface), Marshal.ReadIntPtr(userInterface, 4)));
        Move(4, 5);
        if (Has(Quirk.ShowsWindowAnyway))
        {
            return new Reply(ReturnCode.CheckStatus);
        }

        image = new TestImage(0, Has);
        var count = Has(Quirk.IgnoresTheCount) ? -1 : Capabilities[Cap.XferCount];
        Images = count > 0 ? count : Images;
        if (Has(Quirk.AsksToCloseAndThenScans))
        {
            State = 6;
            Announce(Msg.CloseDsRequest, atOnce: true);
            Task.Delay(300).ContinueWith(_ => Announce(Msg.XferReady, atOnce: true), TaskScheduler.Default);
            return default;
        }

        var closes = Has(Quirk.AsksToCloseBeforeFirstPage);
        State = closes ? 5 : 6;
        Announce(closes ? Msg.CloseDsRequest : Msg.XferReady, atOnce: Has(Quirk.ReadyBeforeEnableReturns));
        return default;
    }

    private void Announce(Msg notice, bool atOnce)
    {
        // Only the application's own reference keeps its callback alive.
        GC.Collect();
        Assert.False(callback is not null && Has(Quirk.SilentOnceItHasACallback), "The notice would never come.");
        if (callback is null)
        {
            windowMessages.Enqueue(notice);
        }
        else if (atOnce)
        {
            callback(0, 0, 1, 0, (ushort)notice, 0);
        }
        else
        {
            new Thread(() => callback(0, 0, 1, 0, (ushort)notice, 0)).Start();
        }
    }

    private Reply Pending(Msg msg, nint data)
    {
        if (msg == Msg.StopFeeder)
        {
            // One more page has been buffered.
            Images = Has(Quirk.CanStopFeeder) ? number + 1 : Images;
            return Has(Quirk.CanStopFeeder) ? Move(6, 6) : Fail(Condition.BadProtocol);
        }

        if (State < 6)
        {
            // Unwinding from a state that is in doubt is allowed, and fails.
            return Fail(Condition.SequenceError);
        }

        if (msg == Msg.Reset)
        {
            return Move(6, 5);
        }

        image = new TestImage(++number, Has);
        Images += Has(Quirk.RepeatsOnePageForever) ? 1 : 0;
        var left = Images - number + (Has(Quirk.EmptyOnlyOnNextSheet) ? 1 : 0);
        var count = Has(Quirk.JamEndsBatchQuietly) ? 0 : Math.Max(0, left);
        if (Has(Quirk.TrayEmptiesEarly) || number >= Images)
        {
            Capabilities[Cap.FeederLoaded] = 0;
        }

        if (Has(Quirk.AsksToCloseAfterFirstPage))
        {
            Announce(Msg.CloseDsRequest, atOnce: true);
        }

        Marshal.WriteInt16(data, (short)(Has(Quirk.UnknownCount) && count > 0 ? -1 : count));
        State = count == 0 ? 5 : 6;
        return default;
    }

    private Reply Transfer(Dat dat, nint data)
    {
        switch (dat)
        {
            case Dat.ImageInfo:
                image.Describe(data);
                return default;
            case Dat.SetupMemXfer when Has(Quirk.NoStripsAfterAll):
                return Fail(Condition.BadProtocol);
            case Dat.SetupMemXfer:
                image.DescribeStrips(data);
                return default;
            case Dat.ImageMemXfer:
                State = 7;
                Assert.Equal(2, Capabilities[Cap.XferMech]);
                return new Reply(image.NextStrip(data));
            default:
                Move(6, 7);
                Marshal.WriteIntPtr(data, Memory.Hold(image.Native()));
                return new Reply(ReturnCode.XferDone);
        }
    }
}
