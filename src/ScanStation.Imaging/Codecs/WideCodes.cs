using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Imaging.Codecs;

/// <summary>Looks up the Huffman codes of 32 bytes at once, on a processor with AVX-512.</summary>
internal readonly struct WideCodes
{
    /// <summary>The codes are joined in so many groups of four.</summary>
    public const int Fours = 8;

    /// <summary>It knows the differences from minus this to just under it, which is nearly all that paper has.</summary>
    private const int Reach = 32;

    private readonly Vector512<ushort> bitsOfRising;
    private readonly Vector512<ushort> bitsOfFalling;
    private readonly Vector512<ushort> lengthsOfRising;
    private readonly Vector512<ushort> lengthsOfFalling;

    public WideCodes(ReadOnlySpan<HuffmanCode> literals)
    {
        Span<ushort> bits = stackalloc ushort[2 * Reach];
        Span<ushort> lengths = stackalloc ushort[2 * Reach];
        for (var difference = -Reach; difference < Reach; difference++)
        {
            var place = difference & (2 * Reach - 1);
            var code = literals[difference & byte.MaxValue];
            (bits[place], lengths[place]) = (code.Bits, code.Length);
        }

        (bitsOfRising, bitsOfFalling) = (Vector512.Create<ushort>(bits), Vector512.Create<ushort>(bits[Reach..]));
        lengthsOfRising = Vector512.Create<ushort>(lengths);
        lengthsOfFalling = Vector512.Create<ushort>(lengths[Reach..]);
    }

    public static bool IsSupported => Avx512BW.IsSupported;

    /// <summary>False where the bytes are too few, hold a larger difference, or start a run of zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryJoin(ReadOnlySpan<byte> bytes, Span<ulong> fours, Span<ulong> lengths)
    {
        if (bytes.Length < 4 * (Fours + 1))
        {
            return false;
        }

        ref var first = ref MemoryMarshal.GetReference(bytes);
        var (these, next) = (Vector256.LoadUnsafe(ref first), Vector256.LoadUnsafe(ref first, 4));
        if (Vector256.GreaterThanOrEqualAny(these + Vector256.Create((byte)Reach), Vector256.Create((byte)(2 * Reach)))
            || Vector256.EqualsAny((these | next).AsUInt32(), Vector256<uint>.Zero))
        {
            return false;
        }

        var places = Avx512BW.ConvertToVector512UInt16(these);
        var ones = Avx512BW.PermuteVar32x16x2(bitsOfRising, places, bitsOfFalling).AsUInt32();
        var ofOnes = Avx512BW.PermuteVar32x16x2(lengthsOfRising, places, lengthsOfFalling).AsUInt32();

        var lowerOne = Vector512.Create((uint)ushort.MaxValue);
        var twos = (ones & lowerOne | Avx512F.ShiftLeftLogicalVariable(ones >>> 16, ofOnes & lowerOne)).AsUInt64();
        var ofTwos = ((ofOnes & lowerOne) + (ofOnes >>> 16)).AsUInt64();

        var lowerTwo = Vector512.Create((ulong)uint.MaxValue);
        (twos & lowerTwo | Avx512F.ShiftLeftLogicalVariable(twos >>> 32, ofTwos & lowerTwo)).CopyTo(fours);
        ((ofTwos & lowerTwo) + (ofTwos >>> 32)).CopyTo(lengths);
        return true;
    }
}
