using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ScanStation.Imaging.Codecs;

/// <summary>
/// Writes a zlib stream of one Deflate block (RFC 1951) that holds only Huffman codes and runs of zeros. Scanner noise
/// leaves nothing else for a match search to find, and zlib itself takes several times as long over the job.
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
    public static int Compress(ReadOnlySpan<byte> bytes, Span<byte> target, bool mayGoWide = true)
    {
        var codes = HuffmanCode.For(EstimateCounts(bytes));
        var writer = new BitWriter(target);
        WriteHeaders(codes, ref writer);
        writer = WriteData(bytes, codes, writer, mayGoWide);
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
            runs += groups[i] == 0 && groups[i - 1] != 0 ? 1 : 0;
            for (var shift = 0; shift < 64 && groups[i] != 0; shift += 8)
            {
                counts[(byte)(groups[i] >> shift)]++;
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
        ReadOnlySpan<byte> bytes, ReadOnlySpan<HuffmanCode> codes, BitWriter writer, bool mayGoWide)
    {
        var literals = codes[..EndOfBlock];
        var wide = new WideCodes(literals, stackalloc ushort[EndOfBlock]);
        while (bytes.Length >= sizeof(ulong))
        {
            if (WideCodes.IsSupported && mayGoWide && WideCodes.Suits(bytes))
            {
                writer = WriteWide(bytes, wide, writer, out var taken);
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

            writer.Add(literals[bytes[0]]);
            writer.Add(literals[bytes[1]]);
            writer.Add(literals[bytes[2]]);
            writer.Add(literals[bytes[3]]);
            writer.Flush();
            bytes = bytes[4..];
        }

        foreach (var value in bytes)
        {
            writer.Add(literals[value]);
            writer.Flush();
        }

        return writer;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BitWriter WriteWide(ReadOnlySpan<byte> bytes, scoped WideCodes wide, BitWriter writer, out int taken)
    {
        var rest = bytes;
        for (; WideCodes.Suits(rest); rest = rest[WideCodes.Bytes..])
        {
            var (fours, lengths) = wide.Join(rest);
            writer.WriteBoth(fours.GetLower().GetLower(), lengths.GetLower().GetLower());
            writer.WriteBoth(fours.GetLower().GetUpper(), lengths.GetLower().GetUpper());
            writer.WriteBoth(fours.GetUpper().GetLower(), lengths.GetUpper().GetLower());
            writer.WriteBoth(fours.GetUpper().GetUpper(), lengths.GetUpper().GetUpper());
        }

        taken = bytes.Length - rest.Length;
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

    /// <summary>Packs bits from the lowest up. It needs eight spare bytes after the last that it fills.</summary>
    private ref struct BitWriter(Span<byte> target)
    {
        private readonly Span<byte> target = target;
        private ulong pending;
        private int pendingCount;
        private int written;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(HuffmanCode code) => Add(code.Bits, code.Length);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(ulong bits, int count)
        {
            pending |= bits << pendingCount;
            pendingCount += count;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Flush()
        {
            BinaryPrimitives.WriteUInt64LittleEndian(target[written..], pending);
            written += pendingCount >> 3;
            pending >>= pendingCount & ~7;
            pendingCount &= 7;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void WriteBoth(Vector128<ulong> bits, Vector128<ulong> counts)
        {
            Add(bits[0], (int)counts[0]);
            if (pendingCount + (int)counts[1] >= 64)
            {
                Flush();
            }

            Add(bits[1], (int)counts[1]);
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
}
