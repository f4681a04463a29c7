using System.Runtime.InteropServices;

namespace ScanStation.Scanning.Tests.Twain;

/// <summary>A manager's allocator whose handles are not addresses, and which knows what was never freed.</summary>
internal sealed unsafe class MovableMemory
{
    private readonly Dictionary<nint, nint> blocks = [];
    private readonly Delegate[] functions;
    private readonly bool isSystemHeap;
    private nint lastHandle;

    /// <param name="isSystemHeap">A version 1 manager has no allocator, so both sides use the system's.</param>
    public MovableMemory(bool isSystemHeap)
    {
        this.isSystemHeap = isSystemHeap;
        functions = [new Allocator(Allocate), new Releaser(Free), new Locker(Lock), new Releaser(_ => { })];
    }

    private delegate nint Allocator(uint bytes);

    private delegate void Releaser(nint handle);

    private delegate nint Locker(nint handle);

    public int Leaked => blocks.Count;

    public void Describe(nint entryPoint)
    {
        for (var i = 0; i < functions.Length; i++)
        {
            Marshal.WriteIntPtr(
                entryPoint, 4 + (i + 1) * nint.Size, Marshal.GetFunctionPointerForDelegate(functions[i]));
        }
    }

    public nint Hold(byte[] bytes)
    {
        var handle = Allocate((uint)bytes.Length);
        Marshal.Copy(bytes, 0, Lock(handle), bytes.Length);
        return handle;
    }

    public nint Lock(nint handle) =>
        !isSystemHeap ? blocks[handle] : OperatingSystem.IsWindows() ? GlobalLock(handle) : handle;

    [DllImport("kernel32")]
    private static extern nint GlobalLock(nint handle);

    private nint Allocate(uint bytes)
    {
        var address = Marshal.AllocHGlobal((int)bytes);
        if (isSystemHeap)
        {
            return address;
        }

        new Span<byte>((void*)address, (int)bytes).Fill(0xcd);
        blocks[++lastHandle] = address;
        return lastHandle;
    }

    private void Free(nint handle)
    {
        blocks.Remove(handle, out var address);
        Marshal.FreeHGlobal(address);
    }
}
