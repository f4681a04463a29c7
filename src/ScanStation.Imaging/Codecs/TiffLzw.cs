using System.Buffers.Binary;
using System.Runtime.Intrinsics;

namespace ScanStation.Imaging.Codecs;

/// <summary>
/// The LZW and the horizontal predictor of TIFF 6.0, sections 13 and 14, without which `ingest` of such files takes
/// twice the processor time. The strings of a noisy scan are short, so each is one number, and a single byte needs no
/// branch of its own. A longer string is copied from where it was written before. It is for one thread.
/// </summary>
internal sealed class TiffLzw
{
    /// <summary>Both buffers need this many spare bytes at their end.</summary>
    public const int Slack = 16;

    private const int Clear = 256;
    private const int End = 257;
    private const int TableSize = 4096;
    private const int WidestCode = 12;

    // A string's first bytes lie in a number from the lowest up, and its length in the highest.
    private const int LongestShort = 7;
    private const int LengthShift = 8 * LongestShort;
    private const ulong OneLong = 1UL << LengthShift;

    private readonly ulong[] strings = new ulong[TableSize];

    /// <summary>String n starts at starts[n] of the output, and ends one byte into where string n + 1 starts.</summary>
    private readonly int[] starts = new int[TableSize + 1];

    public TiffLzw()
    {
        for (var single = 0u; single < Clear; single++)
        {
            strings[single] = OneLong | single;
        }
    }

    /// <summary>Adds to each colour of a row that of the pixel before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void UndoDifferences(Span<byte> row, int channels)
    {
        // A place before the first lane wraps round to one past the last, from which a shuffle takes zero.
        Vector128<byte> Back(int pixels) => Vector128<byte>.Indices - Vector128.Create((byte)(pixels * channels));

        var (one, two, four, eight) = (Back(1), Back(2), Back(4), Back(8));
        var lastOfColour = channels == 1
            ? Vector128.Create((byte)15)
            : Vector128.Create((byte)13, 14, 15, 13, 14, 15, 13, 14, 15, 13, 14, 15, 13, 14, 15, 13);
        var before = Vector128<byte>.Zero;
        foreach (ref var lanes in MemoryMarshal.Cast<byte, Vector128<byte>>(row))
        {
            var sums = lanes + Vector128.Shuffle(lanes, one);
            sums += Vector128.Shuffle(sums, two);
            sums += Vector128.Shuffle(sums, four);
            sums += Vector128.Shuffle(sums, eight);
            lanes = before = sums + Vector128.ShuffleNative(before, lastOfColour);
        }

        for (var i = Math.Max(channels, row.Length - row.Length % Vector128<byte>.Count); i < row.Length; i++)
        {
            row[i] += row[i - channels];
        }
    }

    /// <summary>Whether the codes gave exactly that many bytes. It stops at anything that is not plain.</summary>
    public bool TryDecode(ReadOnlySpan<byte> codes, int codeBytes, Span<byte> output, int length)
    {
        var at = new Place(Bit: 0, Next: End, Written: 0, Previous: OneLong);
        while (at.Written < length)
        {
            // The writer widens its codes one string early.
            var width = Math.Min(WidestCode, int.Log2(at.Next + 1) + 1);
            var widerFrom = width < WidestCode ? (1 << width) - 1 : TableSize;
            var left = (8L * codeBytes - at.Bit) / width;
            var stop = (int)Math.Min(widerFrom, at.Next + left);
            if (left > 0 && CodeAt(codes, at.Bit, width) == Clear)
            {
                at = at with { Bit = at.Bit + width, Next = End };
                continue;
            }

            var later = DecodeUntil(stop, width, at, codes[..(codeBytes + Slack)], output[..(length + Slack)]);
            if (later.Next == at.Next)
            {
                return false;
            }

            at = later;
        }

        return at.Written == length;
    }

    private static int CodeAt(ReadOnlySpan<byte> codes, long bit, int width) =>
        (int)(BinaryPrimitives.ReadUInt32BigEndian(codes[(int)(bit >> 3)..]) << (int)(bit & 7) >> (32 - width));

    /// <summary>Decodes codes of one width, up to a string's number or to a code that is no string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe Place DecodeUntil(int stop, int width, Place from, ReadOnlySpan<byte> codes, Span<byte> output)
    {
        var (bit, next, written, previous) = (from.Bit, (nint)from.Next, (nint)from.Written, from.Previous);
        var (length, unused) = ((nint)output.Length - Slack, 32 - width);

        // A code has twelve bits at most, and the buffers have their spare bytes, so nothing below leaves its array.
        fixed (byte* source = codes, target = output)
        fixed (ulong* table = strings)
        fixed (int* start = starts)
        {
            for (; next < stop && written < length; bit += width)
            {
                var word = BinaryPrimitives.ReverseEndianness(*(uint*)(source + (bit >> 3)));
                var code = (nint)(word << (int)(bit & 7) >> unused);
                if (code > next || (nuint)(code - Clear) <= End - Clear)
                {
                    break;
                }

                // The new string is the one before and this one's first byte. This may be that very string.
                table[next] = previous;
                table[next] = Lengthened(previous, (byte)table[code]);
                start[++next] = (int)written;
                previous = table[code];
                if (previous >> LengthShift <= LongestShort)
                {
                    *(ulong*)(target + written) = previous;
                    written += (nint)(previous >> LengthShift);
                    continue;
                }

                var count = start[code + 1] + 1 - start[code];
                if (count > length - written)
                {
                    return from;
                }

                Repeat(target + start[code], target + written, count);
                (previous, written) = (LongestShort * OneLong | (byte)previous, written + count);
            }
        }

        return new Place(bit, (int)next, (int)written, previous);
    }

    /// <summary>Of a string that grows too long, only the first byte and that it is too long are kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Lengthened(ulong bytes, ulong last) =>
        (bytes + OneLong) | (last << (8 * (int)(bytes >> LengthShift)));

    /// <summary>The last byte comes apart, since it may be the first that is being written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Repeat(byte* from, byte* to, int count)
    {
        for (var i = 0; i < count - 1; i += Vector128<byte>.Count)
        {
            Vector128.Load(from + i).Store(to + i);
        }

        to[count - 1] = from[count - 1];
    }

    /// <param name="Next">The number of the string that the next code adds.</param>
    /// <param name="Previous">The string of the code before.</param>
    private readonly record struct Place(long Bit, int Next, int Written, ulong Previous);
}
