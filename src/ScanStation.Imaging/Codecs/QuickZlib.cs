using System.Buffers.Binary;

namespace ScanStation.Imaging.Codecs;

/// <summary>
/// Writes a zlib stream of one Deflate block (RFC 1951) that holds only Huffman codes and runs of zeros. Scanner noise
/// leaves nothing else for a match search to find, and with zlib itself, `ingest` takes 35% more processor time.
/// </summary>
internal static class QuickZlib
{
    private const int EndOfBlock = 256;
    private const int FirstRunSymbol = 257;
    private const int SymbolCount = 285;
    private const int ShortestRun = 3;
    private const int LongestRun = 257;

    /// <summary>One in this many groups of eight bytes is counted.</summary>
    private const int SampleStep = 23;

    public static int MostBytesFor(int length) => checked(length / 8 * HuffmanCode.MaxLength + 256);

    /// <summary>Returns how many bytes it wrote.</summary>
    public static int Compress(ReadOnlySpan<byte> bytes, Span<byte> target, bool withVectors = true)
    {
        var codes = HuffmanCode.For(EstimateCounts(bytes));
        var writer = new BitWriter(target);
        WriteHeaders(codes, ref writer);
        writer = WriteData(bytes, codes, writer, withVectors);
        writer.Add(codes[EndOfBlock]);
        var length = writer.Finish();
        BinaryPrimitives.WriteUInt32BigEndian(target[length..], Adler32.Of(bytes));
        return length + sizeof(uint);
    }

    private static int[] EstimateCounts(ReadOnlySpan<byte> bytes)
    {
        var counts = new int[SymbolCount];
        var groups = MemoryMarshal.Cast<byte, ulong>(bytes);
        var runs = 0;
        for (var i = 1; i < groups.Length; i += SampleStep)
        {
            var group = groups[i];
            if (group == 0)
            {
                runs += groups[i - 1] != 0 ? 1 : 0;
                continue;
            }

            for (var shift = 0; shift < 64; shift += 8)
            {
                counts[(byte)(group >> shift)]++;
            }
        }

        counts.AsSpan(FirstRunSymbol).Fill(runs / 16);
        counts[^1] = runs;
        return counts;
    }

    private static void WriteHeaders(HuffmanCode[] codes, ref BitWriter writer)
    {
        const int zlibHeader = 0x0178, lastBlockWithOwnCodes = 0b101, lengthSymbols = 19, repeatSymbols = 3;
        writer.Write(zlibHeader, 16);
        writer.Write(lastBlockWithOwnCodes, 3);
        writer.Write(SymbolCount - FirstRunSymbol, 5);

        // There is one distance, and each of the 16 code lengths is written plainly, in four bits.
        writer.Write(0, 5);
        writer.Write(lengthSymbols - 4, 4);
        for (var i = 0; i < lengthSymbols; i++)
        {
            writer.Write(i < repeatSymbols ? 0 : 4, 3);
        }

        foreach (var code in codes)
        {
            writer.Write(HuffmanCode.Of(code.Length, length: 4).Bits, 4);
        }

        writer.Write(HuffmanCode.Of(1, length: 4).Bits, 4);
    }

    // The writer is passed by value, so that it stays in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BitWriter WriteData(
        ReadOnlySpan<byte> bytes, ReadOnlySpan<HuffmanCode> codes, BitWriter writer, bool withVectors)
    {
        var literals = codes[..EndOfBlock];
        var small = new SmallCodes(literals);
        while (bytes.Length >= sizeof(ulong))
        {
            if (withVectors && SmallCodes.IsSupported && LiteralBlock.Starts(bytes))
            {
                writer = SmallCodes.Write(bytes, small, writer, out var taken);
                bytes = bytes[taken..];
                continue;
            }

            if (MemoryMarshal.Read<ulong>(bytes) == 0)
            {
                var zeros = bytes.IndexOfAnyExcept((byte)0) is var end and >= 0 ? end : bytes.Length;
                writer = WriteZeros(ref zeros, codes, writer);
                bytes = bytes[zeros..];
                continue;
            }

            writer.WriteFour(bytes, literals);
            bytes = bytes[4..];
        }

        foreach (var value in bytes)
        {
            writer.Add(literals[value]);
            writer.Flush();
        }

        return writer;
    }

    /// <summary>One zero, and then copies of it. The last one or two may be left, which lowers the count.</summary>
    private static BitWriter WriteZeros(scoped ref int count, ReadOnlySpan<HuffmanCode> codes, BitWriter writer)
    {
        writer.Add(codes[0]);
        var left = count - 1;
        while (left >= ShortestRun)
        {
            var beyond = Math.Min(left, LongestRun) - ShortestRun;
            var extraBits = Math.Max(0, BitOperations.Log2((uint)beyond) - 2);
            writer.Add(codes[FirstRunSymbol + 4 * extraBits + (beyond >> extraBits)]);

            // One more bit, a zero, is the code of the only distance.
            writer.Write(beyond & (1 << extraBits) - 1, extraBits + 1);
            left -= beyond + ShortestRun;
        }

        count -= left;
        return writer;
    }
}
