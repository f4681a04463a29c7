using ScanStation.Forms.Cutting;
using ScanStation.Forms.Inks;

namespace ScanStation.Forms.Answers;

/// <summary>What the shape of the strokes in a tick box says about why they were made.</summary>
internal sealed class TickMark
{
    /// <summary>Strokes that all lie in a band of this width are one line.</summary>
    private const double LineBandMm = 1.2;

    /// <summary>A deliberate mark is at least this dark, beside a pen of full darkness or of the page's.</summary>
    private const double PalestShare = 0.45;

    /// <summary>Fainter than any pencil that a person would answer with, and as dark as a fold.</summary>
    private const double Faint = 0.3;

    /// <summary>Nearer to the box's rule than this, a stroke takes on the rule's colour.</summary>
    private const double ClearOfRuleMm = 0.8;

    private readonly Lazy<bool> isTickOrCross;

    /// <param name="around">The strokes, and whatever else is written close to the box.</param>
    public TickMark(
        List<Blot> strokes, List<Blot> around, PixelBox box, InkPatch patch, Pen pen, bool isSolid, bool isRound)
    {
        var all = Region.Union(strokes.Select(stroke => stroke.Pixels));
        var near = all.Clip(box.Inflate(BoxWindow.Pixels(0.8)));
        var (degrees, breadth) = NarrowestBand(near);
        var isLine = breadth <= BoxWindow.Pixels(LineBandMm) && !isSolid;
        var isAlongAxis = Math.Abs((degrees + 45) % 90 - 45) <= 20;
        var leaves = strokes.Exists(stroke => stroke.ReachesEdgeOf(patch.Lightness));
        var sticksOut = all.Box.Intersect(box.Inflate(BoxWindow.Pixels(1.2))) != all.Box;
        var isThrough = all.Box.Width >= patch.Lightness.Width - 2 || all.Box.Height >= patch.Lightness.Height - 2;
        IsPassing = isThrough || (isLine && (leaves || (isAlongAxis && sticksOut)));

        var darkness = strokes.Max(stroke => stroke.Darkness);
        IsFaint = darkness < (pen.IsKnown ? Math.Min(Faint, PalestShare * pen.Darkness) : Faint);
        var inside = box.Inflate(-BoxWindow.Pixels(ClearOfRuleMm));
        IsOtherPen = strokes.Exists(stroke => pen.IsClearlyNot(stroke.Pixels.Clip(inside), patch));
        Darkness = DarknessAlong(all.Clip(box.Inflate(-BoxWindow.Pixels(0.5))), patch.Lightness) ?? darkness;
        var cores = Region.Union(around.Select(mark => mark.Pixels)).Clip(box.Inflate(BoxWindow.Pixels(2)))
            .DarkerIn(patch.Lightness, Blot.LevelOf(Darkness / 2));
        isTickOrCross = new(() => !isSolid && new TickShape(cores, RuleOf(box, isRound)).IsTickOrCross());
    }

    /// <summary>Of the middle of its strokes within the box, from 0 to 1. A rubber misses ends and crossings.</summary>
    public double Darkness { get; }

    /// <summary>A fold, a stroke that cancels the question, or the tail of something else.</summary>
    public bool IsPassing { get; }

    public bool IsFaint { get; }

    public bool IsOtherPen { get; }

    /// <inheritdoc cref="TickShape"/>
    public bool IsTickOrCross => isTickOrCross.Value;

    private static Region RuleOf(PixelBox box, bool isRound)
    {
        var halfWidth = BoxWindow.Pixels(isRound ? 0.5 : 0.4);
        Func<PixelBox, Region> shape = isRound ? Region.Ellipse : Region.Of;
        return shape(box.Inflate(halfWidth)).Without(shape(box.Inflate(-halfWidth)));
    }

    private static double? DarknessAlong(Region ink, GreyImage lightness)
    {
        if (ink.Area == 0)
        {
            return null;
        }

        var thinned = new Thinning(ink);
        var levels = thinned.Skeleton.Select(thinned.PlaceOf)
            .Select(place => Region.Of(new PixelBox(place.X, place.Y, 1, 1).Inflate(1)).DarkestIn(lightness))
            .Order()
            .ToList();
        return 1 - levels[levels.Count / 2] / (double)GreyImage.White;
    }

    /// <summary>The direction in which the ink is a line most nearly, and how wide that line is, in pixels.</summary>
    private static (int Degrees, double Breadth) NarrowestBand(Region ink)
    {
        double BreadthAt(int degrees)
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
            var (least, most) = (double.MaxValue, double.MinValue);
            foreach (var run in ink.Runs)
            {
                // The sine is never negative here, so a run's end lies lowest.
                least = double.MinNative(least, run.Y * cos - run.End * sin);
                most = double.MaxNative(most, run.Y * cos - run.Start * sin);
            }

            return most - least;
        }

        var bands = Enumerable.Range(0, 36).Select(i => (Degrees: 5 * i, Breadth: BreadthAt(5 * i)));
        return bands.MinBy(band => band.Breadth);
    }
}
