namespace ScanStation.Scanning.Twain;

/// <summary>How the TWAIN thread waits for a source.</summary>
internal interface IMessagePump : IDisposable
{
    /// <summary>The window that a source may use as its parent, or zero.</summary>
    nint Window { get; }

    /// <summary>
    /// False where window messages carry a source's notices. Some drivers fall silent if they get a callback too.
    /// </summary>
    bool NeedsCallback { get; }

    /// <summary>Handles the messages that are waiting.</summary>
    /// <param name="offer">Takes the address of a window message, and says whether the source used it up.</param>
    /// <param name="wait">Whether to wait first, for a message or for <see cref="Wake"/>.</param>
    void Pump(Func<nint, bool> offer, bool wait);

    /// <summary>May be called from any thread.</summary>
    void Wake();
}

/// <summary>Linux has no window messages: a source speaks through the callback alone.</summary>
internal sealed class CallbackPump : IMessagePump
{
    private readonly SemaphoreSlim woken = new(0);

    public nint Window => 0;

    public bool NeedsCallback => true;

    public void Pump(Func<nint, bool> offer, bool wait) => woken.Wait(wait ? Timeout.Infinite : 0);

    public void Wake() => woken.Release();

    public void Dispose() => woken.Dispose();
}
