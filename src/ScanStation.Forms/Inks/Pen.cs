using System.Numerics;

namespace ScanStation.Forms.Inks;

/// <summary>The pen that wrote most of a page. It tells the writer's marks from all others.</summary>
/// <param name="HueTolerance">How far the hue of one of its larger marks may lie from its own.</param>
/// <param name="Darkness">From 0 to 1.</param>
/// <param name="Width">Of its strokes, in pixels.</param>
/// <param name="ShowThrough">How dark the other side of the sheet shows; 0 where it does not.</param>
internal sealed record Pen(Hue Hue, double HueTolerance, double Darkness, double Width, double ShowThrough)
{
    /// <summary>A mark of this many pixels is a letter or more, and shows its colour well.</summary>
    private const int LargeMark = 150;

    /// <summary>Ink pools in dots and changes its hue, so nothing as small as three of them is judged by it.</summary>
    private const int WidestDots = 36;

    private const int MostMarksMeasured = 40;

    /// <summary>Two red pens differ by about twice this.</summary>
    private const double LeastHueTolerance = 0.12;

    /// <summary>Paper lets through at most this much of what is on its other side.</summary>
    public const double DarkestShowThrough = 0.33;

    /// <summary>Paper blurs what shows through it to under this share of the sharpness of a stroke.</summary>
    private const double Soft = 0.8;

    /// <summary>That of a scanned stroke, for a page that has none to measure.</summary>
    private const double UsualSharpness = 0.65;

    /// <summary>On a page without writing, any mark may be the writer's.</summary>
    private static readonly Pen Unknown = new(Hue.Grey, double.PositiveInfinity, Darkness: 1, Width: 5, ShowThrough: 0);

    public bool IsKnown => double.IsFinite(HueTolerance);

    public static Pen Of(IReadOnlyList<InkPatch> patches)
    {
        List<(InkPatch Patch, Blot Mark)> marks =
            [.. patches.SelectMany(patch => patch.Marks, (patch, mark) => (patch, mark))];
        var written =
            Some(marks.FindAll(seen => seen.Mark is { CoreArea: >= LargeMark, Darkness: > DarkestShowThrough }));
        if (written.Count < 3)
        {
            return Unknown with { ShowThrough = ShowThroughAmong(marks, UsualSharpness) };
        }

        double Usual(Func<int, double> measure) => Median([.. written.Select((seen, i) => (measure(i), seen.Mark))]);
        var hues = written.ConvertAll(seen => seen.Patch.HueOf(seen.Mark.Pixels));
        var hue = new Hue(new Vector3(
            (float)Usual(i => hues[i].Taken.X),
            (float)Usual(i => hues[i].Taken.Y),
            (float)Usual(i => hues[i].Taken.Z)));
        var darkness = Usual(i => written[i].Mark.Darkness);
        var sharpness = Usual(i => written[i].Mark.SharpnessIn(written[i].Patch.Lightness));
        return new Pen(
            hue,
            Math.Max(LeastHueTolerance, 4 * Usual(i => hues[i].DistanceTo(hue))),
            darkness,
            Usual(i => written[i].Mark.StrokeWidth()),
            Math.Min(ShowThroughAmong(marks, sharpness), darkness / 2));
    }

    /// <summary>The marks of a patch, without what shows through behind them and between them.</summary>
    public List<Blot> WithoutShowThrough(InkPatch patch) => ShowThrough == 0
        ? [.. patch.Marks]
        : [.. patch.Marks.SelectMany(mark => mark.PartsDarkerThan(1.1 * ShowThrough, patch.Lightness))
            .Where(part => part.Darkness > 1.5 * ShowThrough)];

    /// <summary>Parts a mark into what this pen wrote, and what another did. They may touch or cross.</summary>
    public (List<Blot> Own, List<Blot> Foreign) Part(Blot mark, InkPatch patch)
    {
        if (Math.Max(mark.Box.Width, mark.Box.Height) <= WidestDots || !IsKnown || patch.IsTinted(mark))
        {
            return ([mark], []);
        }

        var strangeness = Strangeness(patch.HueOf(mark.Pixels), mark.CoreArea);
        if (strangeness < 0.4)
        {
            return ([mark], []);
        }

        var pieces = PiecesOf(mark.Pixels).ConvertAll(piece => (Pixels: piece, Hue: patch.HueOf(piece)));
        var ownArea = pieces.Where(piece => Strangeness(piece.Hue, LargeMark) < strangeness / 2)
            .Sum(piece => piece.Pixels.Area);
        if (strangeness > 1 && ownArea < mark.Pixels.Area / 8)
        {
            return ([], [mark]);
        }

        var isForeign = pieces.ToLookup(piece => Strangeness(piece.Hue, area: 0) > 1, piece => piece.Pixels);
        List<Blot> MarksOf(IEnumerable<Region> regions) =>
            [.. Blot.In(Region.Union(regions), patch.Lightness).Where(part => !part.IsSpeck)];
        return isForeign[true].Sum(piece => piece.Area) < LargeMark
            ? ([mark], [])
            : (MarksOf(isForeign[false]), MarksOf(isForeign[true]));
    }

    /// <summary>For a few pixels, whose colour is less sure than a word's.</summary>
    public bool IsClearlyNot(Region pixels, InkPatch patch) =>
        IsKnown && pixels.Area > Blot.LargestSpeckArea && Strangeness(patch.HueOf(pixels), area: 0) > 1;

    /// <summary>Above 1, a hue is not this pen's. A small mark may lose all its colour, and a large one half.</summary>
    private double Strangeness(Hue hue, int area)
    {
        const double smallMarkRoom = 0.2;
        var (mostFading, tolerance) = area >= LargeMark ? (0.5f, HueTolerance) : (1, HueTolerance + smallMarkRoom);
        return Enumerable.Range(0, 6).Min(step => hue.DistanceTo(Hue.Faded(mostFading * step / 5))) / tolerance;
    }

    /// <summary>Squares of under a millimetre, in which one pen or the other prevails.</summary>
    private static List<Region> PiecesOf(Region mark)
    {
        const int side = 9;
        var (columns, rows) = (mark.Box.Width / side + 1, mark.Box.Height / side + 1);
        var pieces = mark.Split(columns * rows, (x, y) => (y - mark.Box.Y) / side * columns + (x - mark.Box.X) / side);
        return [.. pieces.Where(piece => piece.Area > 0)];
    }

    /// <summary>Soft, pale marks that stand clear of the writing. Those near it may be where the pen ran dry.</summary>
    private static double ShowThroughAmong(List<(InkPatch Patch, Blot Mark)> marks, double strokeSharpness)
    {
        const int clearPixels = 18;
        const int fewest = 3;
        var isPale = marks.Where(seen => !seen.Mark.IsSpeck).ToLookup(seen => seen.Mark.Darkness <= DarkestShowThrough);
        bool IsClear((InkPatch Patch, Blot Mark) pale) => !isPale[false].Any(dark =>
            ReferenceEquals(dark.Patch, pale.Patch) && dark.Mark.Box.GapTo(pale.Mark.Box) < clearPixels);

        var soft = Some([.. isPale[true]])
            .FindAll(seen => seen.Mark.SharpnessIn(seen.Patch.Lightness) < Soft * strokeSharpness);
        return soft.Count(IsClear) < fewest ? 0 : soft.Max(seen => seen.Mark.Darkness);
    }

    private static List<T> Some<T>(List<T> all) =>
        [.. all.Where((_, i) => i % (1 + all.Count / MostMarksMeasured) == 0)];

    /// <summary>Each mark counts by its ink.</summary>
    private static double Median(List<(double Value, Blot Mark)> measures)
    {
        var half = measures.Sum(measure => measure.Mark.CoreArea) / 2;
        foreach (var (value, mark) in measures.OrderBy(measure => measure.Value))
        {
            half -= mark.CoreArea;
            if (half <= 0)
            {
                return value;
            }
        }

        return 0;
    }
}
