using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Imaging.Codecs;

/// <summary>Looks up and packs the Huffman codes of 32 bytes at once, on a processor with AVX-512.</summary>
internal readonly ref struct WideCodes
{
    /// <summary>Each byte's code, with a one above it that shows its length.</summary>
    private readonly ReadOnlySpan<Vector512<ushort>> marked;

    /// <param name="room">For each byte's code.</param>
    public WideCodes(ReadOnlySpan<HuffmanCode> literals, Span<ushort> room)
    {
        for (var i = 0; i < room.Length; i++)
        {
            room[i] = (ushort)(literals[i].Bits | 1 << literals[i].Length);
        }

        marked = MemoryMarshal.Cast<ushort, Vector512<ushort>>(room);
    }

    public static bool IsSupported => Avx512Vbmi2.IsSupported;

    /// <summary>Writes bytes for as long as they start a <see cref="LiteralBlock"/>.</summary>
    /// <returns>The writer after them.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static BitWriter Write(
        scoped ReadOnlySpan<byte> bytes, scoped WideCodes codes, BitWriter writer, out int taken)
    {
        var seven = Vector512.Create(7UL);
        var firstOfLane = Vector512<byte>.Indices & Vector512.Create((byte)8);
        var bitOfLane = (Vector512<byte>.Indices & Vector512.Create((byte)7)) * 8;
        var left = Vector512.Create(writer.Pending.Bits);
        var place = Vector512.Create((ulong)writer.Pending.Count);
        var rest = bytes;
        var room = writer.Room;
        for (; LiteralBlock.Starts(rest); rest = rest[LiteralBlock.Bytes..])
        {
            var (fours, lengths) = codes.Join(rest);
            var ends = place + RunningSums(lengths);
            var offsets = (ends - lengths) & seven;
            var whole = (offsets + lengths) & ~seven;

            // Each lane takes over the odd bits of the one before, which may have filled no byte with its own either.
            var own = Avx512F.ShiftLeftLogicalVariable(fours, offsets);
            var bits = own | Avx512F.AlignRight64(Avx512F.ShiftRightLogicalVariable(own, whole), left, 7);
            var odd = Avx512F.ShiftRightLogicalVariable(bits, whole);
            bits = own | Avx512F.AlignRight64(odd, left, 7);

            var isWhole = Avx512BW.CompareLessThan(bitOfLane, Avx512BW.Shuffle(whole.AsByte(), firstOfLane));
            Avx512Vbmi2.Compress(Vector512<byte>.Zero, isWhole, bits.AsByte()).CopyTo(room);
            room = room[BitOperations.PopCount(isWhole.ExtractMostSignificantBits())..];
            (left, place) = (odd, Avx512F.PermuteVar8x64(ends, seven));
        }

        writer.Advance(writer.Room.Length - room.Length, (left[7], (int)(place[0] & 7)));
        taken = bytes.Length - rest.Length;
        return writer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> RunningSums(Vector512<ulong> values)
    {
        values += Avx512F.AlignRight64(values, Vector512<ulong>.Zero, 7);
        values += Avx512F.AlignRight64(values, Vector512<ulong>.Zero, 6);
        return values + Avx512F.AlignRight64(values, Vector512<ulong>.Zero, 4);
    }

    /// <summary>The codes of the first bytes, joined four by four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector512<ulong> Bits, Vector512<ulong> Lengths) Join(ReadOnlySpan<byte> bytes)
    {
        var ones = CodesOf(Vector256.Create(bytes)).AsUInt32();
        var (even, ofEven) = Unmarked(ones & Vector512.Create((uint)ushort.MaxValue));
        var (odd, ofOdd) = Unmarked(ones >>> 16);
        var twos = (even | Avx512F.ShiftLeftLogicalVariable(odd, ofEven)).AsUInt64();
        var ofTwos = (ofEven + ofOdd).AsUInt64();

        var lowerTwo = Vector512.Create((ulong)uint.MaxValue);
        var fours = twos & lowerTwo | Avx512F.ShiftLeftLogicalVariable(twos >>> 32, ofTwos & lowerTwo);
        return (fours, (ofTwos & lowerTwo) + (ofTwos >>> 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector512<uint> Bits, Vector512<uint> Lengths) Unmarked(Vector512<uint> codes)
    {
        var lengths = Vector512.Create(31u) - Avx512CD.LeadingZeroCount(codes);
        return (codes ^ Avx512F.ShiftLeftLogicalVariable(Vector512<uint>.One, lengths), lengths);
    }

    /// <summary>One look-up takes in a quarter of the table, and a byte's two highest bits say which.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<ushort> CodesOf(Vector256<byte> narrow)
    {
        var bytes = Avx512BW.ConvertToVector512UInt16(narrow);
        if (Vector256.LessThanAll(narrow + Vector256.Create((byte)32), Vector256.Create((byte)64)))
        {
            // On bare paper all differences are small, and so lie at the table's two ends.
            return Avx512BW.PermuteVar32x16x2(marked[0], bytes, marked[7]);
        }

        var isLater = Vector512.IsNegative((bytes << 9).AsInt16()).AsUInt16();
        var low = Vector512.ConditionalSelect(isLater, InQuarter(1, bytes), InQuarter(0, bytes));
        var high = Vector512.ConditionalSelect(isLater, InQuarter(3, bytes), InQuarter(2, bytes));
        return Vector512.ConditionalSelect(Vector512.IsNegative((bytes << 8).AsInt16()).AsUInt16(), high, low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<ushort> InQuarter(int quarter, Vector512<ushort> bytes) =>
        Avx512BW.PermuteVar32x16x2(marked[2 * quarter], bytes, marked[2 * quarter + 1]);
}
