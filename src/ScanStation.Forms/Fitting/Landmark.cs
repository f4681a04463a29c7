using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Fitting;

/// <summary>Where a landmark was found on a scan's ink map.</summary>
/// <param name="Likeness">Their correlation, up to 1.</param>
internal readonly record struct Sighting(Landmark Landmark, PixelPoint Point, double Likeness)
{
    public MmPoint Place => Landmark.Place;
}

/// <summary>A square of about 8 mm of a page's ink map, to be looked for in scans.</summary>
internal sealed class Landmark
{
    public const int Side = 16;

    /// <summary>Handwriting in the square may bring its likeness down to this.</summary>
    private const float LeastLikeness = 0.5f;

    /// <summary>So much more is asked at the end of the reach, where a chance likeness would mislead the fit.</summary>
    private const float FarLikeness = 0.35f;

    /// <summary>A line changes this many times as much across itself as along.</summary>
    private const float LeastLineRatio = 8;

    /// <summary>Keeps the grain of bare paper from looking like anything.</summary>
    private const float NoiseEnergy = 6 * 6 * Side * Side;

    // People write where nothing is printed, so such a pixel counts this little.
    private const float WeightOfPaper = 0.25f;

    private readonly float[] pattern = new float[Side * Side];
    private readonly float[] weights = new float[Side * Side];
    private readonly float totalWeight;
    private readonly double mmPerPixel;

    /// <param name="isPrint">Whether the page is a blank, whose bare paper may be written on.</param>
    public Landmark(GreyImage ink, PixelPoint middle, double mmPerPixel, bool isPrint)
    {
        (Place, this.mmPerPixel) = (new MmPoint(middle.X * mmPerPixel, middle.Y * mmPerPixel), mmPerPixel);
        Sample(ink, middle, new(1, 0), new(0, 1), Side, pattern);
        var (across, down) = (NoiseEnergy / LeastLineRatio, NoiseEnergy / LeastLineRatio);
        for (var i = Side; i < pattern.Length; i++)
        {
            across += i % Side == 0 ? 0 : MathF.Pow(pattern[i] - pattern[i - 1], 2);
            down += MathF.Pow(pattern[i] - pattern[i - Side], 2);
        }

        (IsLevelLine, IsUprightLine) = (down > LeastLineRatio * across, across > LeastLineRatio * down);
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = !isPrint || IsNearInk(i % Side, i / Side) ? 1 : WeightOfPaper;
        }

        totalWeight = weights.Sum();
        TensorPrimitives.Subtract(pattern, TensorPrimitives.Dot<float>(pattern, weights) / totalWeight, pattern);
        var length = MathF.Sqrt(pattern.Zip(weights, (level, weight) => level * level * weight).Sum());
        TensorPrimitives.Multiply(pattern, weights, pattern);
        TensorPrimitives.Divide(pattern, length + 1, pattern);
    }

    public MmPoint Place { get; }

    /// <summary>Whether it shows a level line alone, and so tells only how far down it lies.</summary>
    public bool IsLevelLine { get; }

    public bool IsUprightLine { get; }

    public bool IsLine => IsLevelLine || IsUprightLine;

    public double LikenessTo(Landmark other) => TensorPrimitives.CosineSimilarity<float>(pattern, other.pattern);

    /// <param name="flat">Gives the page's size and turn around the expected point.</param>
    /// <param name="reach">In pixels.</param>
    public Sighting? Find(GreyImage ink, PixelPoint expected, PageTransform flat, double reach)
    {
        var (across, down, border) = (flat.Across * mmPerPixel, flat.Down * mmPerPixel, (int)reach + 1);
        var (side, shifts) = (Side + 2 * border, 2 * border + 1);
        Span<float> window = stackalloc float[side * side];
        Span<float> likeness = stackalloc float[shifts * shifts];
        Sample(ink, expected, across, down, side, window);

        var (best, bestMerit) = (-1, (double)LeastLikeness);
        for (var i = 0; i < likeness.Length; i++)
        {
            var (x, y) = (i % shifts - border, i / shifts - border);
            if ((IsLevelLine && x != 0) || (IsUprightLine && y != 0))
            {
                continue;
            }

            likeness[i] = LikenessAt(window[((y + border) * side + x + border)..], side);
            var merit = likeness[i] - FarLikeness * (x * x + y * y) / (reach * reach);
            var isAllowed = Math.Max(Math.Abs(x), Math.Abs(y)) < border;
            (best, bestMerit) = isAllowed && merit > bestMerit ? (i, merit) : (best, bestMerit);
        }

        if (best < 0)
        {
            return null;
        }

        var right = best % shifts - border + (IsLevelLine ? 0 : Vertex(likeness, best, step: 1));
        var lower = best / shifts - border + (IsUprightLine ? 0 : Vertex(likeness, best, shifts));
        return new Sighting(this, expected + across * right + down * lower, likeness[best]);
    }

    /// <summary>How far from a place the parabola through it and its neighbours has its top.</summary>
    private static double Vertex(ReadOnlySpan<float> values, int place, int step)
    {
        var (before, after) = (values[place - step], values[place + step]);
        var curve = before - 2 * values[place] + after;
        return curve < 0 ? Math.Clamp(0.5 * (before - after) / curve, -1, 1) : 0;
    }

    private static void Sample(
        GreyImage ink, PixelPoint middle, PixelPoint across, PixelPoint down, int side, Span<float> square)
    {
        for (var y = 0; y < side; y++)
        {
            var first = middle + across * (0.5 - side / 2) + down * (y + 0.5 - side / 2);
            for (var x = 0; x < side; x++)
            {
                square[y * side + x] = ink.LevelAt(first + across * x, outside: 0);
            }
        }
    }

    private bool IsNearInk(int x, int y)
    {
        const int inkLevel = 40;
        var (left, right) = (Math.Max(0, x - 1), Math.Min(Side, x + 2));
        return Enumerable.Range(y - 1, 3).Where(row => row is >= 0 and < Side)
            .Any(row => TensorPrimitives.Max(pattern.AsSpan(row * Side + left, right - left)) > inkLevel);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float LikenessAt(ReadOnlySpan<float> window, int stride)
    {
        Vector512<float> products = default, sums = default, squares = default;
        for (var y = 0; y < Side; y++)
        {
            var seen = Vector512.Create(window[(y * stride)..]);
            products += seen * Vector512.Create(pattern, y * Side);
            var weighed = seen * Vector512.Create(weights, y * Side);
            sums += weighed;
            squares += weighed * seen;
        }

        var sum = Vector512.Sum(sums);
        return Vector512.Sum(products) / MathF.Sqrt(Vector512.Sum(squares) - sum * sum / totalWeight + NoiseEnergy);
    }
}
