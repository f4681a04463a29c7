using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using ScanStation.Forms.Designs;
using ScanStation.Imaging.Warping;

namespace ScanStation.Forms.Placing;

/// <summary>A short stretch of a box's rule, and how the blank page looks in a section across it.</summary>
internal sealed class RuleStretch
{
    private const double StepMm = 0.1;

    /// <summary>Wide enough to take in the next box's rule, so that the two are not mistaken for each other.</summary>
    private const int SectionSteps = 36;

    /// <summary>How far an uneven feed may have moved the rule.</summary>
    private const int SearchSteps = 25;

    private const int Probes = 9;
    private const int FaintestRule = 243;

    private readonly MmLine line;
    private readonly float[] printedSection;

    public RuleStretch(MmLine line, Blank blank)
    {
        this.line = line;
        var strip = Strip(new PageTransform(default, new PixelPoint(1, 0), new PixelPoint(0, 1)), Middle, SectionSteps);
        var probes = new GreyImage(2 * SectionSteps + 1, Probes);
        for (var i = 0; i < probes.Pixels.Length; i++)
        {
            var (x, y) = strip.At((i % probes.Width + 0.5) / probes.Width, (i / probes.Width + 0.5) / Probes);
            probes.Pixels[i] = blank.At(new MmPoint(x, y));
        }

        printedSection = SectionOf(probes);
        IsPrinted = TensorPrimitives.Min(printedSection.AsSpan(SectionSteps - 4, 9)) < FaintestRule;
        TensorPrimitives.Subtract(printedSection, printedSection.Average(), printedSection);
        TensorPrimitives.Divide(printedSection, Math.Max(TensorPrimitives.Norm(printedSection), 1), printedSection);
    }

    public MmPoint Middle => line.Middle;

    public double LengthMm => line.Length;

    /// <summary>False where the blank has no rule on this side of its box.</summary>
    public bool IsPrinted { get; }

    /// <summary>Whether it runs across the page, and so tells how far the paper has moved down.</summary>
    public bool IsLevel => line.IsLevel;

    /// <summary>Compares the scan with the printed section at every offset within reach.</summary>
    public RuleEcho Probe(ColourImage scan, Placement guess)
    {
        // Sensor noise on bare paper must not pass for a faint rule.
        const float noiseEnergy = 30 * 30;
        const int steps = SectionSteps + SearchSteps;
        var place = Middle + guess.Bend.At(Middle);
        var strip = Strip(guess.Transform.Around(place), place, steps);
        var section = SectionOf(Warp.SampleGrey(scan, strip, 2 * steps + 1, Probes));
        var likeness = new float[2 * SearchSteps + 1];
        for (var shift = 0; shift < likeness.Length; shift++)
        {
            ReadOnlySpan<float> window = section.AsSpan(shift, printedSection.Length);
            var sum = TensorPrimitives.Sum(window);
            var energy = TensorPrimitives.SumOfSquares(window) - sum * sum / window.Length;
            likeness[shift] = TensorPrimitives.Dot(window, printedSection) / MathF.Sqrt(energy + noiseEnergy);
        }

        return new RuleEcho(likeness, StepMm);
    }

    /// <summary>
    /// Mostly the third lightest of the probes at each step, since a rule is under all of them and handwriting under
    /// few. Their mean counts too, for a rule that is dashed.
    /// </summary>
    private static float[] SectionOf(GreyImage probes)
    {
        var (section, lanes) = (new float[probes.Width], Vector128<byte>.Count);
        for (var next = 0; next < section.Length; next += lanes)
        {
            var x = Math.Min(next, section.Length - lanes);
            Vector128<byte> first = default, second = default, third = default;
            var sums = Vector256<ushort>.Zero;
            for (var y = 0; y < Probes; y++)
            {
                var levels = Vector128.Create<byte>(probes.Row(y)[x..]);
                third = Vector128.Max(third, Vector128.Min(second, levels));
                second = Vector128.Max(second, Vector128.Min(first, levels));
                first = Vector128.Max(first, levels);
                sums += Vector256.WidenLower(levels.ToVector256());
            }

            for (var i = 0; i < lanes; i++)
            {
                section[x + i] = 0.6f * third[i] + 0.4f * sums[i] / Probes;
            }
        }

        return section;
    }

    /// <summary>
    /// A quad whose rows cross the rule. It leaves out the ends, which may lie past the box's corner.
    /// </summary>
    private Quad Strip(PageTransform transform, MmPoint place, int steps)
    {
        var (crossing, along) = IsLevel ? (transform.Down, transform.Across) : (transform.Across, transform.Down);
        var middle = transform.ToScan(place);
        var (reach, half) = (crossing * ((steps + 0.5) * StepMm), along * (0.35 * line.Length));
        return new Quad(middle - reach - half, middle + reach - half, middle + reach + half, middle - reach + half);
    }
}

/// <summary>How like the printed rule a scan is, from -1 to 1, at offsets either side of where it should be.</summary>
internal sealed class RuleEcho(float[] likeness, double stepMm)
{
    private const float LeastLikeness = 0.55f;

    /// <summary>
    /// The offset in millimetres of the best peak near an expected one; null if the rule is not there.
    /// </summary>
    public double? Peak(double expectedMm = 0, double toleranceMm = double.PositiveInfinity)
    {
        var (bestOffset, bestLikeness) = ((double?)null, LeastLikeness);
        for (var i = 1; i < likeness.Length - 1; i++)
        {
            var (before, here, after) = (likeness[i - 1], likeness[i], likeness[i + 1]);
            if (here <= bestLikeness || here <= before || here < after)
            {
                continue;
            }

            var vertex = 0.5 * (before - after) / (before - 2 * here + after);
            var offset = (i - likeness.Length / 2 + vertex) * stepMm;
            if (Math.Abs(offset - expectedMm) <= toleranceMm)
            {
                (bestOffset, bestLikeness) = (offset, here);
            }
        }

        return bestOffset;
    }
}
