using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ScanStation.Imaging.Codecs;

/// <summary>
/// The LZW and the horizontal predictor of TIFF 6.0, sections 13 and 14, several times as fast as LibTiff.NET's. Each
/// string of the table has been written before, so the table holds only where it lies in the output.
/// </summary>
internal static class TiffLzw
{
    /// <summary>Both buffers need this many spare bytes at their end.</summary>
    public const int Slack = 16;

    private const int Clear = 256;
    private const int End = 257;
    private const int FirstString = 258;
    private const int TableSize = 4096;
    private const int NarrowestCode = 9;
    private const int WidestCode = 12;

    /// <summary>Whether the codes gave exactly that many bytes. It stops at anything that is not plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryDecode(ReadOnlySpan<byte> codes, int codeBytes, Span<byte> output, int length)
    {
        // String n starts at starts[n], and ends one byte into where string n + 1 starts.
        Span<int> starts = stackalloc int[TableSize + 1];
        var (next, width, written) = (FirstString - 1, NarrowestCode, 0);
        for (long bit = 0; written < length && bit + width <= 8L * codeBytes;)
        {
            var word = BinaryPrimitives.ReadUInt32BigEndian(codes[(int)(bit >> 3)..]);
            var code = (int)(word << (int)(bit & 7) >> (32 - width));
            bit += width;
            if (code == Clear)
            {
                (next, width) = (FirstString - 1, NarrowestCode);
                continue;
            }

            if (code == End || code > next || next >= TableSize)
            {
                return false;
            }

            starts[++next] = written;
            if (code < Clear)
            {
                output[written++] = (byte)code;
            }
            else
            {
                var count = starts[code + 1] + 1 - starts[code];
                if (count > length - written)
                {
                    return false;
                }

                Repeat(output, starts[code], written, count);
                written += count;
            }

            // The writer widens its codes one string early.
            width += next + 1 >= 1 << width && width < WidestCode ? 1 : 0;
        }

        return written == length;
    }

    /// <summary>Adds to each colour of a row that of the pixel before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void UndoDifferences(Span<byte> row, int channels)
    {
        if (channels == 1)
        {
            for (var i = 1; i < row.Length; i++)
            {
                row[i] += row[i - 1];
            }

            return;
        }

        byte red = 0, green = 0, blue = 0;
        for (var i = 0; i + 2 < row.Length; i += ColourImage.Channels)
        {
            row[i] = red += row[i];
            row[i + 1] = green += row[i + 1];
            row[i + 2] = blue += row[i + 2];
        }
    }

    /// <summary>The last byte comes apart, since it may be the first that is being written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Repeat(Span<byte> output, int from, int to, int count)
    {
        if (count <= Slack)
        {
            MemoryMarshal.Write(output[to..], MemoryMarshal.Read<Vector128<byte>>(output[from..]));
        }
        else
        {
            output.Slice(from, count - 1).CopyTo(output[to..]);
        }

        output[to + count - 1] = output[from + count - 1];
    }
}
