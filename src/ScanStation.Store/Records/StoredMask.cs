using ScanStation.Imaging;

namespace ScanStation.Store.Records;

/// <summary>
/// A region as bytes. Each run is three unsigned LEB128 numbers: how many rows it lies below the run before
/// (the first, below row 0), its first column, and its length.
/// </summary>
internal static class StoredMask
{
    public static byte[] Write(Region region)
    {
        var bytes = new List<byte>(4 * region.Runs.Length);
        var row = 0;
        foreach (var run in region.Runs)
        {
            Add(bytes, run.Y - row);
            Add(bytes, run.Start);
            Add(bytes, run.Length);
            row = run.Y;
        }

        return [.. bytes];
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

    private static void Add(List<byte> bytes, int number)
    {
        var rest = (uint)number;
        for (; rest >= 0x80; rest >>= 7)
        {
            bytes.Add((byte)(rest | 0x80));
        }

        bytes.Add((byte)rest);
    }
}
