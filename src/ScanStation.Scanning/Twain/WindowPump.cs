using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace ScanStation.Scanning.Twain;

/// <summary>A hidden window and its thread's message loop.</summary>
[SupportedOSPlatform("windows")]
internal sealed unsafe partial class WindowPump : IMessagePump
{
    private const uint PopUpStyle = 0x80000000;
    private const uint NullMessage = 0;
    private const uint Remove = 1;

    /// <summary>Room for a MSG, which takes 48 bytes in 64 bits. Only Windows and the source look inside.</summary>
    private const int MessageBytes = 64;

    public WindowPump()
    {
        // A class that Windows provides spares us a window procedure of our own.
        Window = CreateWindowExW(0, "STATIC", "ScanStation", PopUpStyle, 0, 0, 0, 0, 0, 0, 0, 0);
        if (Window == 0)
        {
            throw new ScanException(
                ScanFault.Driver, new ScanNotice(NoticeKind.NoWindow, new Win32Exception().Message));
        }
    }

    public nint Window { get; }

    public bool NeedsCallback => false;

    public void Pump(Func<nint, bool> offer, bool wait)
    {
        var buffer = stackalloc long[MessageBytes / sizeof(long)];
        var message = (nint)buffer;
        var hasMessage = wait ? GetMessageW(message, 0, 0, 0) > 0 : PeekMessageW(message, 0, 0, 0, Remove) != 0;
        while (hasMessage)
        {
            // Every message is offered, WM_NULL too: that is how a manager without a callback wakes us.
            if (!offer(message))
            {
                _ = TranslateMessage(message);
                DispatchMessageW(message);
            }

            hasMessage = !wait && PeekMessageW(message, 0, 0, 0, Remove) != 0;
        }
    }

    public void Wake() => _ = PostMessageW(Window, NullMessage, 0, 0);

    public void Dispose() => _ = DestroyWindow(Window);

    [LibraryImport("user32.dll", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial nint CreateWindowExW(
        uint extendedStyle, string className, string title, uint style, int x, int y, int width, int height,
        nint parent, nint menu, nint instance, nint parameter);

    [LibraryImport("user32.dll")]
    private static partial int DestroyWindow(nint window);

    [LibraryImport("user32.dll")]
    private static partial int GetMessageW(nint message, nint window, uint first, uint last);

    [LibraryImport("user32.dll")]
    private static partial int PeekMessageW(nint message, nint window, uint first, uint last, uint flags);

    [LibraryImport("user32.dll")]
    private static partial int TranslateMessage(nint message);

    [LibraryImport("user32.dll")]
    private static partial nint DispatchMessageW(nint message);

    [LibraryImport("user32.dll")]
    private static partial int PostMessageW(nint window, uint message, nuint wParam, nint lParam);
}
