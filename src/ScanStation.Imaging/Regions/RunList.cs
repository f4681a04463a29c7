using System.Buffers;

namespace ScanStation.Imaging.Regions;

/// <summary>Gathers the runs of a region in borrowed room.</summary>
internal ref struct RunList
{
    private byte[] rented = ArrayPool<byte>.Shared.Rent(1 << 14);
    private Span<Run> room;
    private int count;

    public RunList() => room = MemoryMarshal.Cast<byte, Run>(rented.AsSpan());

    public readonly Span<Run> Runs => room[..count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Run run)
    {
        if (count == room.Length)
        {
            Grow();
        }

        room[count++] = run;
    }

    public readonly Region ToRegion() => new(Runs.ToArray());

    public readonly void Dispose() => ArrayPool<byte>.Shared.Return(rented);

    private void Grow()
    {
        var larger = ArrayPool<byte>.Shared.Rent(2 * rented.Length);
        rented.CopyTo(larger, 0);
        ArrayPool<byte>.Shared.Return(rented);
        rented = larger;
        room = MemoryMarshal.Cast<byte, Run>(larger.AsSpan());
    }
}
