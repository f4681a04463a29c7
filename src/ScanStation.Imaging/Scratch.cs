using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScanStation.Imaging;

/// <summary>
/// Borrowed room for the length of one method. It is still in the processor's cache from its last use, which a new
/// array never is.
/// </summary>
internal readonly ref struct Scratch
{
    private readonly byte[] rented;

    private Scratch(byte[] rented) => this.rented = rented;

    /// <param name="room">Its content is undefined.</param>
    public static Scratch Of<T>(int length, out Span<T> room)
        where T : unmanaged
    {
        var rented = ArrayPool<byte>.Shared.Rent(checked(length * Unsafe.SizeOf<T>()));
        room = MemoryMarshal.Cast<byte, T>(rented.AsSpan())[..length];
        return new Scratch(rented);
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(rented);
}
