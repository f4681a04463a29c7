using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ScanStation.Imaging.Codecs;

/// <summary>
/// The LZW and the horizontal predictor of TIFF 6.0, sections 13 and 14, many times as fast as LibTiff.NET's. The
/// strings of a noisy scan are short, so each is one number, and a single byte needs no branch of its own. A longer
/// string is copied from where it was written before. It is for one thread.
/// </summary>
internal sealed class TiffLzw
{
    /// <summary>Both buffers need this many spare bytes at their end.</summary>
    public const int Slack = 16;

    private const int Clear = 256;
    private const int End = 257;
    private const int TableSize = 4096;
    private const int NarrowestCode = 9;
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe bool TryDecode(ReadOnlySpan<byte> codes, int codeBytes, Span<byte> output, int length)
    {
        var (bit, lastBit) = (0L, 8L * codeBytes);
        var (next, width, written, previous) = (End, NarrowestCode, 0, OneLong);
        var widerFrom = (1 << width) - 1;

        // A code has twelve bits at most, and the buffers have their spare bytes, so nothing below leaves its array.
        fixed (byte* source = codes[..(codeBytes + Slack)], target = output[..(length + Slack)])
        fixed (ulong* table = strings)
        fixed (int* start = starts)
        {
            while (written < length && bit + width <= lastBit)
            {
                var word = BinaryPrimitives.ReverseEndianness(*(uint*)(source + (bit >> 3)));
                var code = (int)(word << (int)(bit & 7) >> (32 - width));
                bit += width;
                if (code is Clear or End || code > next || next == TableSize)
                {
                    if (code != Clear)
                    {
                        return false;
                    }

                    (next, width, widerFrom) = (End, NarrowestCode, (1 << NarrowestCode) - 1);
                    continue;
                }

                // The new string is the one before and this one's first byte. This may be that very string.
                table[next] = previous;
                table[next] = Lengthened(previous, (byte)table[code]);
                start[++next] = written;
                previous = table[code];
                var count = (int)(previous >> LengthShift);
                if (count <= LongestShort)
                {
                    *(ulong*)(target + written) = previous;
                }
                else
                {
                    count = start[code + 1] + 1 - start[code];
                    if (count > length - written)
                    {
                        return false;
                    }

                    Repeat(target + start[code], target + written, count);
                    previous = LongestShort * OneLong | (byte)previous;
                }

                written += count;
                if (next == widerFrom)
                {
                    // The writer widens its codes one string early.
                    widerFrom = ++width < WidestCode ? (1 << width) - 1 : 0;
                }
            }
        }

        return written == length;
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
}
