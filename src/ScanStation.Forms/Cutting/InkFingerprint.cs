using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Cutting;

/// <summary>
/// Where the ink lies on a page, in 256 bytes: a count sketch of its fine detail. Two scans of one sheet give
/// nearly the same, and two writers do not. Stored fingerprints depend on every constant here.
/// </summary>
internal static class InkFingerprint
{
    /// <summary>Two scans of one sheet are at least this alike.</summary>
    public const double SameSheet = 0.75;

    /// <summary>
    /// A sheet that was torn or written on in between may fall to this. Two writers of words reach 0.2, and of a
    /// thousand single digits 0.45.
    /// </summary>
    public const double PerhapsSameSheet = 0.5;

    private const int Length = 256;

    /// <summary>Less ink than a few letters, in pixels, cannot tell one sheet from another.</summary>
    private const int LeastInk = 2_000;

    /// <summary>Returns null where there is too little ink.</summary>
    public static byte[]? Of(DesignPage page, IReadOnlyList<CutCell> cells)
    {
        // The backing that shows through a tear would outweigh the writing.
        cells = [.. cells.Where(cell => cell.Wholeness is not (Wholeness.Torn or Wholeness.Faded))];
        if (cells.Sum(cell => cell.Strokes.Area) < LeastInk)
        {
            return null;
        }

        var width = (int)page.WidthMm + 2;
        var ink = InkPerSquareMm(cells, width, (int)page.HeightMm + 2);
        var sketch = new float[Length];
        for (var i = 2 * width; i < ink.Length - 2 * width; i++)
        {
            // All writers put ink in the middle of a cell. Only its difference from the surroundings is their own.
            var detail = ink[i] - (ink[i - 2] + ink[i + 2] + ink[i - 2 * width] + ink[i + 2 * width]) / 4;
            if (detail != 0)
            {
                var hash = Mix((uint)i);
                sketch[hash % Length] += (hash & Length) == 0 ? detail : -detail;
            }
        }

        var scale = sbyte.MaxValue / Math.Max(1, Math.Abs(TensorPrimitives.MaxMagnitude(sketch)));
        return Array.ConvertAll(sketch, value => (byte)(sbyte)MathF.Round(value * scale));
    }

    /// <summary>The cosine between two fingerprints: 1 for the same ink, near 0 for different ink.</summary>
    public static double Likeness(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        // TensorPrimitives has no vector code for bytes, and a page is held against all the stored ones.
        var firsts = MemoryMarshal.Cast<byte, Vector<sbyte>>(first);
        var seconds = MemoryMarshal.Cast<byte, Vector<sbyte>>(second);
        var (product, ofFirst, ofSecond) = (Vector<int>.Zero, Vector<int>.Zero, Vector<int>.Zero);
        for (var i = 0; i < firsts.Length; i++)
        {
            product += Dot(firsts[i], seconds[i]);
            ofFirst += Dot(firsts[i], firsts[i]);
            ofSecond += Dot(seconds[i], seconds[i]);
        }

        return Vector.Sum(product) / Math.Sqrt((double)Vector.Sum(ofFirst) * Vector.Sum(ofSecond));
    }

    // No value is under -127, so two products fit into a short.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Dot(Vector<sbyte> one, Vector<sbyte> other)
    {
        var pairs = Vector.WidenLower(one) * Vector.WidenLower(other)
            + Vector.WidenUpper(one) * Vector.WidenUpper(other);
        return Vector.WidenLower(pairs) + Vector.WidenUpper(pairs);
    }

    private static float[] InkPerSquareMm(IReadOnlyList<CutCell> cells, int width, int height)
    {
        const int pieceLength = 4;
        var ink = new float[width * height];
        foreach (var cell in cells)
        {
            foreach (var run in cell.Strokes.Runs)
            {
                for (var start = run.Start; start < run.End; start += pieceLength)
                {
                    var length = Math.Min(pieceLength, run.End - start);
                    var x = Math.Clamp(cell.TopLeft.X + (start + length / 2.0) / BoxWindow.PixelsPerMm, 0, width - 2);
                    var y = Math.Clamp(cell.TopLeft.Y + run.Y / BoxWindow.PixelsPerMm, 0, height - 2);
                    var (column, row) = ((int)x, (int)y);
                    Spread(ink.AsSpan(row * width + column), width, (float)(x - column), (float)(y - row), length);
                }
            }
        }

        return ink;
    }

    // Sharing ink among four squares keeps a shift of a pixel from changing much.
    private static void Spread(Span<float> ink, int width, float right, float down, float amount)
    {
        ink[0] += amount * (1 - right) * (1 - down);
        ink[1] += amount * right * (1 - down);
        ink[width] += amount * (1 - right) * down;
        ink[width + 1] += amount * right * down;
    }

    private static uint Mix(uint value)
    {
        value = (value ^ (value >> 16)) * 0x7FEB352D;
        value = (value ^ (value >> 15)) * 0x846CA68B;
        return value ^ (value >> 16);
    }
}
