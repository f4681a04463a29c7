using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using ScanStation.Imaging.Codecs;

namespace ScanStation.Imaging;

/// <summary>Writes PNG files marked 300 DPI, many times as fast as the imaging libraries and about as small.</summary>
internal static class Png
{
    private const int PixelsPerMetre = 11_811;
    private const byte SubFilter = 1;
    private const int BytesAroundData = 128;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10];

    public static byte[] Encode(GreyImage image) => Encode(image, file => file.ToArray());

    public static byte[] Encode(ColourImage image) => Encode(new ColourPart(image), file => file.ToArray());

    /// <summary>Grey, with 16 bits to a pixel.</summary>
    public static byte[] Encode(ushort[] levels, int width)
    {
        var pixels = MemoryMarshal.AsBytes(Array.ConvertAll(levels, BinaryPrimitives.ReverseEndianness).AsSpan());
        return Encode(pixels, 2 * width, width, levels.Length / width, pixelBytes: 2, file => file.ToArray());
    }

    /// <param name="use">Is lent the file's bytes, which spares a copy of them.</param>
    public static T Encode<T>(GreyImage image, Func<ReadOnlySpan<byte>, T> use) =>
        Encode(image.Pixels, image.Width, image.Width, image.Height, pixelBytes: 1, use);

    /// <inheritdoc cref="Encode{T}(GreyImage, Func{ReadOnlySpan{byte}, T})"/>
    public static T Encode<T>(ColourPart part, Func<ReadOnlySpan<byte>, T> use) =>
        Encode(part.FromCorner, part.Whole.Stride, part.Width, part.Height, ColourImage.Channels, use);

    /// <param name="rowStep">The bytes from the start of one row to that of the next.</param>
    private static T Encode<T>(
        ReadOnlySpan<byte> pixels, int rowStep, int width, int height, int pixelBytes, Func<ReadOnlySpan<byte>, T> use)
    {
        var stride = width * pixelBytes;
        var length = (stride + 1) * height;
        var most = QuickZlib.MostBytesFor(length) + BytesAroundData;
        var filtered = ArrayPool<byte>.Shared.Rent(length);
        for (var y = 0; y < height; y++)
        {
            var line = filtered.AsSpan(y * (stride + 1), stride + 1);
            Filter(pixels.Slice(y * rowStep, stride), pixelBytes, line);
        }

        var packed = ArrayPool<byte>.Shared.Rent(most);
        using var file = new MemoryStream(packed);
        file.Write(Signature);
        WriteChunk(file, packed, "IHDR"u8, () => WriteHeader(file, width, height, pixelBytes));
        WriteChunk(file, packed, "pHYs"u8, () => WriteResolution(file));
        WriteChunk(file, packed, "IDAT"u8, () =>
            file.Position += QuickZlib.Compress(filtered.AsSpan(0, length), packed.AsSpan((int)file.Position)));
        WriteChunk(file, packed, "IEND"u8, () => { });
        var result = use(packed.AsSpan(0, (int)file.Position));
        ArrayPool<byte>.Shared.Return(packed);
        ArrayPool<byte>.Shared.Return(filtered);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Filter(ReadOnlySpan<byte> row, int pixelBytes, Span<byte> line)
    {
        line[0] = SubFilter;
        var differences = line.Slice(1, row.Length);
        var last = row.Length - Vector<byte>.Count;
        for (var i = 0; i < (last < pixelBytes ? row.Length : pixelBytes); i++)
        {
            differences[i] = (byte)(row[i] - (i < pixelBytes ? 0 : row[i - pixelBytes]));
        }

        // The last vector overlaps the one before it.
        for (var next = pixelBytes; next < row.Length && last >= pixelBytes; next += Vector<byte>.Count)
        {
            var at = (nuint)Math.Min(next, last);
            var rise = Vector.LoadUnsafe(in row[0], at) - Vector.LoadUnsafe(in row[0], at - (nuint)pixelBytes);
            rise.StoreUnsafe(ref differences[0], at);
        }
    }

    private static void WriteHeader(Stream file, int width, int height, int pixelBytes)
    {
        var bitDepth = (byte)(pixelBytes == 2 ? 16 : 8);
        var colourType = (byte)(pixelBytes == ColourImage.Channels ? 2 : 0);
        WriteNumber(file, (uint)width);
        WriteNumber(file, (uint)height);
        file.Write([bitDepth, colourType, 0, 0, 0]);
    }

    private static void WriteResolution(Stream file)
    {
        const byte perMetre = 1;
        WriteNumber(file, PixelsPerMetre);
        WriteNumber(file, PixelsPerMetre);
        file.WriteByte(perMetre);
    }

    private static void WriteChunk(MemoryStream file, byte[] buffer, ReadOnlySpan<byte> name, Action writeData)
    {
        var start = (int)file.Position;
        WriteNumber(file, 0);
        file.Write(name);
        writeData();
        var nameAndData = buffer.AsSpan((start + 4)..(int)file.Position);
        BinaryPrimitives.WriteInt32BigEndian(buffer.AsSpan(start), nameAndData.Length - name.Length);
        WriteNumber(file, Crc32.HashToUInt32(nameAndData));
    }

    private static void WriteNumber(Stream file, uint number)
    {
        Span<byte> bytes = stackalloc byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        file.Write(bytes);
    }
}
