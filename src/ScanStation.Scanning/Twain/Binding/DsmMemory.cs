using System.Runtime.InteropServices;

namespace ScanStation.Scanning.Twain.Binding;

/// <summary>The allocator that application and source share. A handle is not an address until it is locked.</summary>
internal sealed unsafe partial class DsmMemory(TwEntryPoint? functions)
{
    private const uint MovableAndZeroed = 0x42;

    public nint Allocate(int bytes)
    {
        var handle = functions switch
        {
            { } dsm => ((delegate* unmanaged<uint, nint>)dsm.Allocate)((uint)bytes),
            _ when OperatingSystem.IsWindows() => GlobalAlloc(MovableAndZeroed, (nuint)bytes),
            _ => (nint)NativeMemory.AllocZeroed((nuint)bytes),
        };
        return handle != 0 ? handle : throw new ScanException(ScanFault.Driver, NoticeKind.DriverOutOfMemory);
    }

    public void Free(nint handle)
    {
        if (functions is { } dsm)
        {
            ((delegate* unmanaged<nint, void>)dsm.Free)(handle);
        }
        else if (OperatingSystem.IsWindows())
        {
            GlobalFree(handle);
        }
        else
        {
            NativeMemory.Free((void*)handle);
        }
    }

    public nint Lock(nint handle) => functions switch
    {
        { } dsm => ((delegate* unmanaged<nint, nint>)dsm.Lock)(handle),
        _ when OperatingSystem.IsWindows() => GlobalLock(handle),
        _ => handle,
    };

    public void Unlock(nint handle)
    {
        if (functions is { } dsm)
        {
            ((delegate* unmanaged<nint, void>)dsm.Unlock)(handle);
        }
        else if (OperatingSystem.IsWindows())
        {
            _ = GlobalUnlock(handle);
        }
    }

    /// <summary>Reads what a source handed over, and frees it, which is always the application's duty.</summary>
    public T Consume<T>(nint handle, Func<nint, T> read)
    {
        try
        {
            return read(Lock(handle));
        }
        finally
        {
            Unlock(handle);
            Free(handle);
        }
    }

    [LibraryImport("kernel32.dll")]
    private static partial nint GlobalAlloc(uint flags, nuint bytes);

    [LibraryImport("kernel32.dll")]
    private static partial nint GlobalFree(nint handle);

    [LibraryImport("kernel32.dll")]
    private static partial nint GlobalLock(nint handle);

    [LibraryImport("kernel32.dll")]
    private static partial int GlobalUnlock(nint handle);
}
