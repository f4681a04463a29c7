using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Imaging.Codecs;

/// <summary>Looks up the Huffman codes of 32 bytes at once, on a processor with AVX-512.</summary>
internal readonly ref struct WideCodes
{
    public const int Bytes = 32;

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

    public static bool IsSupported => Avx512BW.IsSupported && Avx512CD.IsSupported;

    /// <summary>False where the bytes are too few, or start a run of zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Suits(ReadOnlySpan<byte> bytes) => bytes.Length >= Bytes + 4
        && !Vector256.EqualsAny((Vector256.Create(bytes) | Vector256.Create(bytes[4..])).AsUInt32(), default);

    /// <summary>The codes of the first bytes, joined four by four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector512<ulong> Bits, Vector512<ulong> Lengths) Join(ReadOnlySpan<byte> bytes)
    {
        var ones = CodesOf(Avx512BW.ConvertToVector512UInt16(Vector256.Create(bytes))).AsUInt32();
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
    private Vector512<ushort> CodesOf(Vector512<ushort> bytes)
    {
        var isLater = Vector512.IsNegative((bytes << 9).AsInt16()).AsUInt16();
        var low = Vector512.ConditionalSelect(isLater, InQuarter(1, bytes), InQuarter(0, bytes));
        var high = Vector512.ConditionalSelect(isLater, InQuarter(3, bytes), InQuarter(2, bytes));
        return Vector512.ConditionalSelect(Vector512.IsNegative((bytes << 8).AsInt16()).AsUInt16(), high, low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<ushort> InQuarter(int quarter, Vector512<ushort> bytes) =>
        Avx512BW.PermuteVar32x16x2(marked[2 * quarter], bytes, marked[2 * quarter + 1]);
}
