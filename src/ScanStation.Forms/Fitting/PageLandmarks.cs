using System.Numerics.Tensors;
using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Fitting;

/// <summary>A place of a page, and how its surroundings look in a scan where the page has this turn and size.</summary>
internal sealed record Anchor(MmPoint Place, PageTurn Turn, double PixelsPerMm, float[] Surroundings);

/// <summary>What a page is found by in a scan: the corners and lines of whatever is printed on it.</summary>
internal sealed class PageLandmarks
{
    /// <summary>In the map's pixels.</summary>
    private const int CornersApart = 8;
    private const int LinesApart = 20;

    /// <summary>The same print on two blanks is at least this alike.</summary>
    private const double SamePrint = 0.85;

    /// <summary>From a page that fills a quarter of a photograph to one that is cropped to its grid.</summary>
    private static readonly double[] Scales = [0.5, 0.57, 0.64, 0.72, 0.8, 0.89, 1, 1.12, 1.26, 1.42];

    private readonly GreyImage ink;
    private readonly Lazy<List<Anchor>> anchors;
    private readonly Lazy<List<Anchor>> mirroredAnchors;

    /// <param name="page">Flat, at the blank's resolution.</param>
    /// <param name="mayDiffer">Whether much of it may be missing from a scan, as one writer's hand is.</param>
    /// <param name="variant">Another page in the same frame. Only what both show is used.</param>
    public PageLandmarks(GreyImage page, bool mayDiffer, GreyImage? variant = null)
    {
        var map = InkMap.Of(page);
        (ink, MayDiffer, Paper) = (map.Image, mayDiffer, Blank.Millimetres(page.Bounds));
        MmPerPixel = Blank.Millimetres(map.ToScan(new PixelPoint(1, 0))).X;

        var other = variant is null ? null : InkMap.Of(variant).Image;
        List<Landmark> At(IEnumerable<PixelPoint> points) =>
        [
            .. from point in points
               let landmark = new Landmark(ink, point, MmPerPixel, isPrint: !mayDiffer)
               where other is null
                   || landmark.LikenessTo(new Landmark(other, point, MmPerPixel, isPrint: !mayDiffer)) >= SamePrint
               select landmark,
        ];

        Corners = At(InkCorners.Spread(map.Corners, ink.Bounds, CornersApart)).FindAll(corner => !corner.IsLine);
        Lines = At(InkCorners.Spread(DarkestOfSquares(), ink.Bounds, LinesApart / 2)).FindAll(line => line.IsLine);
        anchors = new(() => AnchorsOf(isMirrored: false));
        mirroredAnchors = new(() => AnchorsOf(isMirrored: true));
        Repeats = [new(PeriodOf(new Axes(ink, isLevel: true)), 0), new(0, PeriodOf(new Axes(ink, isLevel: false)))];
    }

    public bool MayDiffer { get; }

    public MmBox Paper { get; }

    public double MmPerPixel { get; }

    public List<Landmark> Corners { get; }

    public List<Landmark> Lines { get; }

    /// <summary>The steps across and down after which it looks most like itself: a grid's column and row.</summary>
    public MmPoint[] Repeats { get; }

    public List<Anchor> Anchors(bool isMirrored) => (isMirrored ? mirroredAnchors : anchors).Value;

    private IEnumerable<PixelPoint> DarkestOfSquares() =>
        from row in Enumerable.Range(0, ink.Height / LinesApart)
        from column in Enumerable.Range(0, ink.Width / LinesApart)
        let square = ink.Crop(new PixelBox(column * LinesApart, row * LinesApart, LinesApart, LinesApart)).Pixels
        let darkest = TensorPrimitives.IndexOfMax<byte>(square)
        where square[darkest] > 0
        select new PixelPoint(column * LinesApart + darkest % LinesApart, row * LinesApart + darkest / LinesApart);

    private List<Anchor> AnchorsOf(bool isMirrored)
    {
        var surroundings = new Surroundings(ink);
        return
        [
            .. from place in FarApart(count: MayDiffer ? 120 : 20)
               let point = new PixelPoint(place.X, place.Y) * (1 / MmPerPixel)
               from turn in PageTurn.All(isMirrored)
               from scale in Scales
               select new Anchor(place, turn, scale / MmPerPixel, surroundings.Of(point, turn, scale)),
        ];
    }

    /// <summary>The outermost come first, since only they are unlike the rest of a grid.</summary>
    private List<MmPoint> FarApart(int count)
    {
        var (places, gaps) = (new List<MmPoint>(), Corners.Select(_ => double.MaxValue).ToArray());
        while (places.Count < Math.Min(count, Corners.Count))
        {
            var next = places.Count < Paper.Corners.Length
                ? Corners.MinBy(corner => (corner.Place - Paper.Corners[places.Count]).Length())!
                : Corners[TensorPrimitives.IndexOfMax<double>(gaps)];
            places.Add(next.Place);
            gaps = [.. gaps.Select((gap, i) => Math.Min(gap, (Corners[i].Place - next.Place).Length()))];
        }

        return [.. places.Distinct()];
    }

    /// <summary>
    /// The shortest shift at which the autocorrelation nearly has its highest peak; 0 without a peak.
    /// </summary>
    private double PeriodOf(Axes axes)
    {
        const int shortest = 8;
        var profile = new float[axes.Length];
        for (var along = 0; along < profile.Length; along++)
        {
            profile[along] = Enumerable.Range(0, axes.Breadth).Sum(across => axes[along, across]);
        }

        // Only the changes count, which lines that run the other way do not make.
        float[] changes = [.. profile.Zip(profile.Skip(2), (first, next) => next - first)];
        float[] likeness =
        [
            .. Enumerable.Range(0, changes.Length / 3 + 1)
                .Select(shift => TensorPrimitives.Dot<float>(changes.AsSpan(shift), changes.AsSpan(..^shift))),
        ];
        var peaks = Enumerable.Range(shortest, Math.Max(0, likeness.Length - shortest - 1))
            .Where(shift => likeness[shift] > likeness[shift - 1] && likeness[shift] >= likeness[shift + 1])
            .ToList();
        var highest = peaks.Select(shift => likeness[shift]).DefaultIfEmpty().Max();
        return peaks.Find(shift => likeness[shift] >= 0.7f * highest) * MmPerPixel;
    }
}
