using System.Buffers;

namespace ScanStation.Imaging.Pictures;

/// <summary>Room from the shared pool, which <c>using</c> gives back.</summary>
internal readonly ref struct Scratch(byte[] rented)
{
    /// <param name="room">Its content is undefined.</param>
    public static Scratch Of<T>(int length, out Span<T> room)
        where T : unmanaged
    {
        var bytes = ArrayPool<byte>.Shared.Rent(checked(length * Unsafe.SizeOf<T>()));
        room = MemoryMarshal.Cast<byte, T>(bytes.AsSpan())[..length];
        return new Scratch(bytes);
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(rented);
}
