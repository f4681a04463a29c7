namespace ScanStation.Imaging.Pictures;

/// <summary>
/// The bytes of a scanned file, kept from copying it so that it need not be read again. Uncompressed pixels are used
/// where they lie, and may be mended there, so it serves for one reading and must outlive that picture.
/// Without it, `ingest` takes 19% more processor time.
/// </summary>
internal sealed class FileInMemory : IDisposable
{
    /// <summary>Room for one A3 page at 300 DPI.</summary>
    public const int MostBytes = 56 << 20;

    /// <summary>The bytes start at a multiple of this, so that a disk can take them straight from memory.</summary>
    public const int BlockBytes = 4096;

    private readonly PagePool pool;
    private byte[]? buffer;

    /// <summary>Its bytes are undefined until they are set.</summary>
    public FileInMemory(int length, PagePool pool)
    {
        (this.pool, buffer) = (pool, pool.Rent(length + 2 * BlockBytes));
        var start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(buffer, 0) & (BlockBytes - 1));
        Bytes = new ArraySegment<byte>(buffer, start, length);
    }

    /// <summary>Is raised once.</summary>
    public event Action? Disposed;

    /// <summary>Spare bytes follow them.</summary>
    public ArraySegment<byte> Bytes { get; }

    public Stream OpenRead() => new MemoryStream(Bytes.Array!, Bytes.Offset, Bytes.Count, false, publiclyVisible: true);

    public void Dispose()
    {
        if (Interlocked.Exchange(ref buffer, null) is { } rented)
        {
            pool.Return(rented);
            Disposed?.Invoke();
        }
    }
}
