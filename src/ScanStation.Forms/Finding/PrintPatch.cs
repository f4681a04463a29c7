using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Finding;

/// <summary>
/// The darkness, 0 to 1, of a small square of a page at the blank's resolution, with a border to slide it in.
/// </summary>
internal sealed class PrintPatch
{
    /// <summary>A whole number of vectors.</summary>
    public const int Side = 40;
    public const int Border = 9;

    private const int Stride = Side + 2 * Border;
    private const int CoreStart = Border * Stride + Border;
    private const int CoreSpan = (Side - 1) * Stride + Side;

    private static readonly float[] InsideSquare =
        [.. Enumerable.Range(0, CoreSpan).Select(i => i % Stride < Side ? 1f : 0)];

    private readonly float[] darkness = GC.AllocateUninitializedArray<float>(Stride * Stride);

    /// <param name="picture">The square and its border.</param>
    public PrintPatch(GreyImage picture, int paper)
    {
        TensorPrimitives.ConvertTruncating<byte, float>(picture.Pixels, darkness);
        TensorPrimitives.Divide(darkness, paper, darkness);
        TensorPrimitives.Subtract(1, darkness, darkness);
        TensorPrimitives.Max(darkness, 0, darkness);
    }

    private PrintPatch()
    {
    }

    /// <summary>Every place in the square.</summary>
    public static (byte X, byte Y)[] Places { get; } =
        [.. Enumerable.Range(0, Side * Side).Select(i => ((byte)(i % Side), (byte)(i / Side)))];

    /// <summary>Every way to slide it within its border, ring by ring from the middle.</summary>
    public static (int Across, int Down)[] Shifts { get; } =
    [
        .. from down in Enumerable.Range(1 - Border, 2 * Border - 1)
           from across in Enumerable.Range(1 - Border, 2 * Border - 1)
           orderby Math.Max(Math.Abs(across), Math.Abs(down)), across * across + down * down
           select (across, down),
    ];

    public float this[int x, int y] => darkness[CoreStart + y * Stride + x];

    public static PrintPatch Of(PackedImage blank, PixelBox square) =>
        new(blank.Crop(square.Inflate(Border)), GreyImage.White);

    public static PrintPatch Of(GreyImage page, PixelBox square) =>
        new(page.Crop(square.Inflate(Border)), GreyImage.White);

    /// <summary>The darkness at a place that may lie beyond the border.</summary>
    public float NearestTo(int x, int y) =>
        this[Math.Clamp(x, 1 - Border, Side + Border - 2), Math.Clamp(y, 1 - Border, Side + Border - 2)];

    /// <summary>
    /// Softens its own edges, so that half a pixel of misfit or a printer's bolder toner counts for little.
    /// </summary>
    public PrintPatch Blur()
    {
        Smoothing.Blur(darkness, Stride);
        return this;
    }

    /// <summary>The places where one is darker, by more than this much, than the other is within the slack.</summary>
    public (byte X, byte Y)[] PlacesApartFrom(PrintPatch other, float least, int slack)
    {
        var places = new List<(byte X, byte Y)>();
        for (var y = 0; y < Side; y++)
        {
            for (var x = 0; x < Side; x += Vector256<float>.Count)
            {
                var at = CoreStart + y * Stride + x;
                var gaps = Vector256.Abs(Vector256.Create(darkness, at) - Vector256.Create(other.darkness, at));
                var lanes = Vector256.GreaterThan(gaps, Vector256.Create(least)).ExtractMostSignificantBits();
                for (; lanes != 0; lanes &= lanes - 1)
                {
                    var column = x + BitOperations.TrailingZeroCount(lanes);
                    if (slack == 0 || IsApartAt(column, y, other, least, slack))
                    {
                        places.Add(((byte)column, (byte)y));
                    }
                }
            }
        }

        return [.. places];
    }

    /// <summary>How many times as dark as the other's strokes this one is along them.</summary>
    public double ContrastTo(PrintPatch other)
    {
        Span<float> strokes = stackalloc float[CoreSpan];
        TensorPrimitives.Multiply(other.darkness.AsSpan(CoreStart, CoreSpan), InsideSquare, strokes);
        var shared = TensorPrimitives.Dot(strokes, darkness.AsSpan(CoreStart, CoreSpan));
        return shared / (TensorPrimitives.SumOfSquares<float>(strokes) + 1);
    }

    /// <summary>Brings what lies this far off into the square.</summary>
    public PrintPatch Slid(int across, int down)
    {
        var shift = down * Stride + across;
        if (shift == 0)
        {
            return this;
        }

        var slid = new PrintPatch();
        Array.Clear(slid.darkness);
        var kept = darkness.AsSpan(Math.Max(shift, 0), darkness.Length - Math.Abs(shift));
        kept.CopyTo(slid.darkness.AsSpan(Math.Max(-shift, 0)));
        return slid;
    }

    /// <summary>
    /// Where within the radius this tile shows the other's square best. The likeness there is 1 if they are the same,
    /// and 0 if bare paper would do as well.
    /// </summary>
    public (int Across, int Down, double Likeness) ShiftOnto(PrintPatch other, int radius)
    {
        var best = (Across: 0, Down: 0, Misfit: float.MaxValue);
        void Try(int across, int down)
        {
            if (Math.Max(Math.Abs(across), Math.Abs(down)) <= radius
                && MisfitTo(other, down * Stride + across) is var misfit && misfit < best.Misfit)
            {
                best = (across, down, misfit);
            }
        }

        // Blurred strokes are wide enough to be found by every second shift.
        foreach (var (across, down) in Shifts.AsSpan(0, (radius | 1) * (radius | 1)))
        {
            Try(2 * across, 2 * down);
        }

        var coarse = best;
        foreach (var (across, down) in Shifts.AsSpan(1, 8))
        {
            Try(coarse.Across + across, coarse.Down + down);
        }

        return (best.Across, best.Down, -best.Misfit / (1 - other.MisfitTo(other, shift: 0)));
    }

    private bool IsApartAt(int x, int y, PrintPatch other, float least, int slack)
    {
        var (darker, lighter) = this[x, y] > other[x, y] ? (this, other) : (other, this);
        var darkestNear = 0f;
        foreach (var (across, down) in Shifts.AsSpan(0, (2 * slack + 1) * (2 * slack + 1)))
        {
            darkestNear = Math.Max(darkestNear, lighter[x + across, y + down]);
        }

        return darker[x, y] - darkestNear > least;
    }

    /// <summary>The squared difference over the square, less what bare paper would differ by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float MisfitTo(PrintPatch other, int shift)
    {
        var sum = Vector256<float>.Zero;
        for (var start = CoreStart; start < CoreStart + CoreSpan; start += Stride)
        {
            var own = MemoryMarshal.Cast<float, Vector256<float>>(darkness.AsSpan(start + shift, Side));
            var others = MemoryMarshal.Cast<float, Vector256<float>>(other.darkness.AsSpan(start, Side));
            var row = Vector256<float>.Zero;
            for (var i = 0; i < own.Length; i++)
            {
                row += own[i] * (own[i] - others[i] - others[i]);
            }

            sum += row;
        }

        return Vector256.Sum(sum);
    }
}
