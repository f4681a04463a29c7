using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScanStation.Imaging;

/// <summary>
/// Borrowed room for the length of one method, from a stack that each thread keeps. It is still in the processor's
/// cache from its last use, which a new array never is. Give it back with <c>using</c>, so that the last goes first.
/// </summary>
internal readonly ref struct Scratch
{
    private const int StackBytes = 1 << 19;

    /// <summary>A vector that straddles two cache lines costs double, so all room starts on one.</summary>
    private const int LineBytes = 64;

    [ThreadStatic]
    private static Stack? ofThread;

    private readonly Stack stack;
    private readonly int topBefore;

    /// <summary>For what the stack has no room for.</summary>
    private readonly byte[]? rented;

    private Scratch(int length, out Span<byte> room)
    {
        stack = ofThread ??= new Stack();
        topBefore = stack.Top;
        if (length > StackBytes - topBefore)
        {
            rented = ArrayPool<byte>.Shared.Rent(length);
            room = rented.AsSpan(0, length);
            return;
        }

        room = stack.Bytes.AsSpan(topBefore, length);
        stack.Top += (length + LineBytes - 1) & -LineBytes;
    }

    /// <param name="room">Its content is undefined.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scratch Of<T>(int length, out Span<T> room)
        where T : unmanaged
    {
        var scratch = new Scratch(checked(length * Unsafe.SizeOf<T>()), out var bytes);
        room = MemoryMarshal.Cast<byte, T>(bytes);
        return scratch;
    }

    public void Dispose()
    {
        stack.Top = topBefore;
        if (rented is not null)
        {
            ArrayPool<byte>.Shared.Return(rented);
        }
    }

    private sealed class Stack
    {
        public Stack() => Top = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(Bytes, 0) & (LineBytes - 1));

        public byte[] Bytes { get; } = GC.AllocateUninitializedArray<byte>(StackBytes, pinned: true);

        public int Top { get; set; }
    }
}
