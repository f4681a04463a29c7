using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Numerics.Tensors;
using System.Runtime.Intrinsics;

namespace ScanStation.Imaging.Pictures;

/// <summary>
/// A grey image that never changes, kept as small squares. Squares that are alike are kept once, also across the images
/// that share a <see cref="Pool"/>. So white paper, and what the variants of a form have in common, take no room.
/// </summary>
internal sealed class PackedImage
{
    private const int Shift = 5;
    private const int Side = 1 << Shift;

    private readonly byte[][] squares;
    private readonly int columns;

    public PackedImage(GreyImage image, Pool? shared = null)
    {
        var pool = shared ?? new Pool();
        (Bounds, columns) = (image.Bounds, (image.Width + Side - 1) / Side);
        squares = new byte[columns * ((image.Height + Side - 1) / Side)][];
        var square = new GreyImage(Side, Side);
        for (var i = 0; i < squares.Length; i++)
        {
            image.CopyTo(square, i % columns * Side, i / columns * Side);
            squares[i] = pool.Keep(square.Pixels);
        }
    }

    public PixelBox Bounds { get; }

    public GreyImage Unpack() => Crop(Bounds);

    /// <summary>How many pixels of a box are not the same in another image.</summary>
    public int DifferenceFrom(PackedImage other, PixelBox box)
    {
        if (other.Bounds != Bounds)
        {
            return TensorPrimitives.HammingDistance<byte>(Crop(box).Pixels, other.Crop(box).Pixels);
        }

        var (inside, count) = (box.Intersect(Bounds), 0);
        for (var y = inside.Y; y < inside.Bottom && !inside.IsEmpty; y = (y | (Side - 1)) + 1)
        {
            for (var x = inside.X; x < inside.Right; x = (x | (Side - 1)) + 1)
            {
                var square = (y >> Shift) * columns + (x >> Shift);
                var part = new PixelBox(x % Side, y % Side, inside.Right - x, inside.Bottom - y);
                count += DifferenceOf(squares[square], other.squares[square], part.Intersect(new(0, 0, Side, Side)));
            }
        }

        return count;
    }

    /// <inheritdoc cref="GreyImage.Crop"/>
    public GreyImage Crop(PixelBox box)
    {
        var crop = GreyImage.Blank(box.Width, box.Height);
        var inside = box.Intersect(Bounds);
        for (var y = inside.Y; y < inside.Bottom && !inside.IsEmpty; y++)
        {
            var row = crop.Row(y - box.Y);
            for (var x = inside.X; x < inside.Right; x = (x | (Side - 1)) + 1)
            {
                var length = Math.Min(inside.Right, (x | (Side - 1)) + 1) - x;
                var square = squares[(y >> Shift) * columns + (x >> Shift)];
                square.AsSpan(y % Side * Side + x % Side, length).CopyTo(row[(x - box.X)..]);
            }
        }

        return crop;
    }

    /// <inheritdoc cref="GreyImage.LevelAt"/>
    public byte LevelAt(PixelPoint point, byte outside)
    {
        if (!(point.X >= 0 && point.Y >= 0 && point.X < Bounds.Width && point.Y < Bounds.Height))
        {
            return outside;
        }

        var (left, top) = ((int)Math.Max(point.X - 0.5, 0), (int)Math.Max(point.Y - 0.5, 0));
        var (right, bottom) = (Math.Min(left + 1, Bounds.Width - 1), Math.Min(top + 1, Bounds.Height - 1));
        var across = (int)(Math.Max(point.X - left - 0.5, 0) * 256);
        var down = (int)(Math.Max(point.Y - top - 0.5, 0) * 256);
        return GreyImage.Blend([At(left, top), At(right, top), At(left, bottom), At(right, bottom)], across, down);
    }

    private static int DifferenceOf(byte[] square, byte[] other, PixelBox part)
    {
        var (count, wanted) = (0, uint.MaxValue >> (Side - part.Width) << part.X);
        for (var y = part.Y; y < part.Bottom && square != other; y++)
        {
            var same = Vector256.Equals(Vector256.Create(square, y * Side), Vector256.Create(other, y * Side));
            count += BitOperations.PopCount(~same.ExtractMostSignificantBits() & wanted);
        }

        return count;
    }

    private byte At(int x, int y) => squares[(y >> Shift) * columns + (x >> Shift)][y % Side * Side + x % Side];

    /// <summary>Safe on any thread.</summary>
    internal sealed class Pool
    {
        private readonly ConcurrentDictionary<UInt128, byte[]> squares = [];

        /// <summary>Returns a copy, or an equal one that it holds.</summary>
        public byte[] Keep(byte[] square) =>
            squares.GetOrAdd(XxHash128.HashToUInt128(square), (_, levels) => [.. levels], square);
    }
}
