using System.Runtime.CompilerServices;

namespace ScanStation.Store.Records;

/// <summary>
/// A region as bytes. Each run is three unsigned LEB128 numbers: how many rows it lies below the run before
/// (the first, below row 0), its first column, and its length.
/// </summary>
internal static class StoredMask
{
    public static byte[] Write(Region region)
    {
        const int mostBytesOfRun = 15;
        using var room = Scratch.Of(mostBytesOfRun * region.Runs.Length, out Span<byte> bytes);
        var (row, count) = (0, 0);
        foreach (var run in region.Runs)
        {
            count = Add(bytes, count, run.Y - row);
            count = Add(bytes, count, run.Start);
            count = Add(bytes, count, run.Length);
            row = run.Y;
        }

        return bytes[..count].ToArray();
    }

    public static Region Read(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var runs = new List<Run>();
        var row = 0;
        while (reader.BaseStream.Position < bytes.Length)
        {
            row += reader.Read7BitEncodedInt();
            var start = reader.Read7BitEncodedInt();
            runs.Add(new Run(row, start, start + reader.Read7BitEncodedInt()));
        }

        return new Region([.. runs]);
    }

    /// <summary>Returns the new count of bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Add(Span<byte> bytes, int count, int number)
    {
        var rest = (uint)number;
        for (; rest >= 0x80; rest >>= 7)
        {
            bytes[count++] = (byte)(rest | 0x80);
        }

        bytes[count] = (byte)rest;
        return count + 1;
    }
}
