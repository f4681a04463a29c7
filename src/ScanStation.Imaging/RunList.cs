using System.Buffers;
using System.Runtime.InteropServices;

namespace ScanStation.Imaging;

/// <summary>Gathers the runs of a region in borrowed room, as <see cref="Scratch"/> lends it.</summary>
internal ref struct RunList()
{
    private byte[] rented = ArrayPool<byte>.Shared.Rent(1 << 14);
    private int count;

    public readonly Span<Run> Runs => Room[..count];

    private readonly Span<Run> Room => MemoryMarshal.Cast<byte, Run>(rented.AsSpan());

    public void Add(Run run)
    {
        if (count == Room.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(2 * rented.Length);
            rented.CopyTo(larger, 0);
            ArrayPool<byte>.Shared.Return(rented);
            rented = larger;
        }

        Room[count++] = run;
    }

    public readonly Region ToRegion() => new(Runs.ToArray());

    public readonly void Dispose() => ArrayPool<byte>.Shared.Return(rented);
}
