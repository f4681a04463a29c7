using System.Buffers.Binary;

namespace ScanStation.Imaging.Codecs;

/// <summary>Packs bits from the lowest up. It needs eight spare bytes after the last that it fills.</summary>
internal ref struct BitWriter(Span<byte> target)
{
    private readonly Span<byte> target = target;
    private ulong pending;
    private int pendingCount;
    private int written;

    /// <summary>What has not been flushed, or does not fill a byte.</summary>
    public readonly (ulong Bits, int Count) Pending => (pending, pendingCount);

    public readonly Span<byte> Room => target[written..];

    /// <summary>Goes on after another has written the pending bits and more into the <see cref="Room"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int bytes, (ulong Bits, int Count) left)
    {
        written += bytes;
        (pending, pendingCount) = left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(HuffmanCode code)
    {
        pending |= (ulong)code.Bits << pendingCount;
        pendingCount += code.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flush()
    {
        BinaryPrimitives.WriteUInt64LittleEndian(target[written..], pending);
        written += pendingCount >> 3;
        pending >>= pendingCount & ~7;
        pendingCount &= 7;
    }

    /// <summary>The codes of four bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteFour(scoped ReadOnlySpan<byte> bytes, scoped ReadOnlySpan<HuffmanCode> literals)
    {
        Add(literals[bytes[0]]);
        Add(literals[bytes[1]]);
        Add(literals[bytes[2]]);
        Add(literals[bytes[3]]);
        Flush();
    }

    /// <summary>Up to 56 bits, straight after a flush.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteLong(ulong bits, int count)
    {
        pending |= bits << pendingCount;
        pendingCount += count;
        Flush();
    }

    public void Write(int bits, int count)
    {
        Add(new HuffmanCode((ushort)bits, (byte)count));
        Flush();
    }

    /// <summary>Fills the last byte up, and returns how many there are.</summary>
    public int Finish()
    {
        Write(0, 7);
        return written;
    }
}
