using ScanStation.Forms.Cutting;
using ScanStation.Forms.Inks;
using ScanStation.Imaging;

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

    public TickMark(List<Blot> strokes, PixelBox box, InkPatch patch, Pen pen, bool isSolid)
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
        isTickOrCross = new(() => !isLine && !isSolid && !IsTangled(all.Clip(box.Inflate(BoxWindow.Pixels(2)))));
    }

    /// <summary>A fold, a stroke that cancels the question, or the tail of something else.</summary>
    public bool IsPassing { get; }

    public bool IsFaint { get; }

    public bool IsOtherPen { get; }

    /// <summary>Two strokes that meet once, and nothing drawn over them.</summary>
    public bool IsTickOrCross => isTickOrCross.Value;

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

    /// <summary>A straight line meets a tick or a cross twice at most. Neither has a loop or a blot.</summary>
    private static bool IsTangled(Region ink)
    {
        const int largestLoop = 60;
        const int blotRadius = 8;
        var picture = GreyImage.Blank(ink.Box.Width + 2, ink.Box.Height + 2);
        Holes.Fill(ink, largestLoop).Offset(1 - ink.Box.X, 1 - ink.Box.Y).Paint(picture, 0);
        var hasBlot = GreyMorphology.Lightest(picture, blotRadius).Pixels.AsSpan().Contains((byte)0);
        return hasBlot
            || Holes.Of(ink).Exists(hole => hole.Area > largestLoop)
            || Enumerable.Range(0, 12).Any(i => LinesMetThrice(picture, 15 * i) > BoxWindow.Pixels(0.8));
    }

    /// <summary>Of the lines in one direction, a pixel apart, how many pass through three strokes or more.</summary>
    private static int LinesMetThrice(GreyImage picture, int degrees)
    {
        const int leastGap = 4;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees));
        var reach = (int)double.Hypot(picture.Width, picture.Height) / 2;
        var count = 0;
        for (var aside = -reach; aside <= reach; aside++)
        {
            var (strokes, paper) = (0, leastGap);
            for (var along = -reach; along <= reach; along++)
            {
                var x = (int)(picture.Width / 2.0 + along * cos - aside * sin);
                var y = (int)(picture.Height / 2.0 + along * sin + aside * cos);
                var isInk = picture.Bounds.Contains(x, y) && picture[x, y] == 0;
                strokes += isInk && paper >= leastGap ? 1 : 0;
                paper = isInk ? 0 : paper + 1;
            }

            count += strokes >= 3 ? 1 : 0;
        }

        return count;
    }
}
