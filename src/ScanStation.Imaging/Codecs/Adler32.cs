namespace ScanStation.Imaging.Codecs;

/// <summary>The checksum of a zlib stream (RFC 1950): the sum of the bytes, and of its running values.</summary>
internal static class Adler32
{
    private const int Modulus = 65_521;

    /// <summary>Few enough for the sums of a block to fit 32 bits.</summary>
    private const int BlockBytes = 4096;

    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        var (sum, sumOfSums) = (1L, 0L);
        for (; bytes.Length >= BlockBytes; bytes = bytes[BlockBytes..])
        {
            var (blockSum, blockSumOfSums) = SumsOf(bytes[..BlockBytes]);
            sumOfSums += BlockBytes * sum + blockSumOfSums;
            sum = (sum + blockSum) % Modulus;
        }

        foreach (var value in bytes)
        {
            sum += value;
            sumOfSums += sum;
        }

        return (uint)(sumOfSums % Modulus << 16 | sum % Modulus);
    }

    /// <summary>A byte counts once for each vector after its own, times their length, and then by its lane.</summary>
    private static (uint Sum, uint SumOfSums) SumsOf(ReadOnlySpan<byte> block)
    {
        Vector<uint> first = default, second = default, third = default, fourth = default, earlier = default;
        var low = new Vector<uint>(byte.MaxValue);
        foreach (var fours in MemoryMarshal.Cast<byte, Vector<uint>>(block))
        {
            earlier += first + second + (third + fourth);
            first += fours & low;
            second += fours >> 8 & low;
            third += fours >> 16 & low;
            fourth += fours >> 24;
        }

        var length = (uint)Vector<byte>.Count;
        var all = first + second + third + fourth;
        var byLane = all * (new Vector<uint>(length) - 4 * Vector<uint>.Indices) - second - 2 * third - 3 * fourth;
        return (Vector.Sum(all), length * Vector.Sum(earlier) + Vector.Sum(byLane));
    }
}
