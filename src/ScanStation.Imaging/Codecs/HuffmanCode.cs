using System.Buffers.Binary;

namespace ScanStation.Imaging.Codecs;

/// <summary>One symbol's code, with its first bit lowest, as Deflate writes it.</summary>
internal readonly record struct HuffmanCode(ushort Bits, byte Length)
{
    /// <summary>Four such codes, and what is left of a byte, fit 64 bits.</summary>
    public const int MaxLength = 14;

    /// <summary>The canonical codes (RFC 1951, Section 3.2.2). Every symbol gets one, even if unseen.</summary>
    public static HuffmanCode[] For(int[] counts)
    {
        var leastCount = 1 + (counts.Sum() >> MaxLength - 1);
        var lengths = LengthsFor(counts, leastCount);
        while (lengths.Max() > MaxLength)
        {
            leastCount *= 2;
            lengths = LengthsFor(counts, leastCount);
        }

        var codes = new HuffmanCode[counts.Length];
        Span<int> next = stackalloc int[MaxLength + 2];
        foreach (var length in lengths)
        {
            next[length + 1]++;
        }

        for (var length = 1; length <= MaxLength; length++)
        {
            next[length] = 2 * (next[length - 1] + next[length]);
        }

        for (var symbol = 0; symbol < codes.Length; symbol++)
        {
            codes[symbol] = Of(next[lengths[symbol]]++, (byte)lengths[symbol]);
        }

        return codes;
    }

    public static HuffmanCode Of(int number, byte length)
    {
        var reversed = (number & 0x5555) << 1 | number >> 1 & 0x5555;
        reversed = (reversed & 0x3333) << 2 | reversed >> 2 & 0x3333;
        reversed = (reversed & 0x0F0F) << 4 | reversed >> 4 & 0x0F0F;
        return new HuffmanCode((ushort)(BinaryPrimitives.ReverseEndianness((ushort)reversed) >> 16 - length), length);
    }

    /// <summary>Joins the two lightest nodes until one is left. Joined nodes arise in order of weight.</summary>
    private static int[] LengthsFor(int[] counts, int leastCount)
    {
        var leaves = counts.Length;
        var symbols = Enumerable.Range(0, leaves).ToArray();
        var weights = new int[2 * leaves - 1];
        for (var symbol = 0; symbol < leaves; symbol++)
        {
            weights[symbol] = Math.Max(counts[symbol], leastCount);
        }

        Array.Sort(weights, symbols, 0, leaves);
        var parents = new int[weights.Length];
        var (nextLeaf, nextJoined) = (0, leaves);
        for (var node = leaves; node < weights.Length; node++)
        {
            for (var side = 0; side < 2; side++)
            {
                var takesLeaf = nextLeaf < leaves && (nextJoined == node || weights[nextLeaf] <= weights[nextJoined]);
                var child = takesLeaf ? nextLeaf++ : nextJoined++;
                parents[child] = node;
                weights[node] += weights[child];
            }
        }

        var depths = new int[weights.Length];
        for (var node = weights.Length - 2; node >= 0; node--)
        {
            depths[node] = depths[parents[node]] + 1;
        }

        var lengths = new int[leaves];
        for (var leaf = 0; leaf < leaves; leaf++)
        {
            lengths[symbols[leaf]] = depths[leaf];
        }

        return lengths;
    }
}
