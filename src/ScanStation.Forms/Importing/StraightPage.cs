using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Imaging;

namespace ScanStation.Forms.Importing;

/// <summary>A scan of an unknown form, straightened by its squares and with its paper white, at 300 DPI.</summary>
internal sealed record StraightPage(GreyImage Lightness, IReadOnlyList<MmBox> Marks)
{
    /// <summary>The cosine by which the corner between the three squares may miss a right angle.</summary>
    private const double MostShear = 0.04;

    private static readonly (double Short, double Long)[] PaperSizes = [(210, 297), (215.9, 279.4)];

    public double WidthMm => Math.Round(Lightness.Width / BoxWindow.PixelsPerMm, 1);

    public double HeightMm => Math.Round(Lightness.Height / BoxWindow.PixelsPerMm, 1);

    /// <summary>
    /// Only skew is corrected: the way up that the scan has is taken as the form's. Null without squares.
    /// </summary>
    public static StraightPage? Of(Scan scan)
    {
        var resolution = ResolutionOf(scan);
        var pixelsPerMm = new PixelPoint(resolution.AcrossDpi, resolution.DownDpi) * (1 / Resolution.MmPerInch);
        MmPoint ToMm(PixelPoint point) => new(point.X / pixelsPerMm.X, point.Y / pixelsPerMm.Y);
        var found = AlignmentSquares.Find(Overview.Of(scan.Image));
        if (Corner(found, ToMm) is not [var corner, var level, var upright] squares)
        {
            return null;
        }

        // The squares are laid on an exact right angle, around the middle of the scan.
        var size = ToMm(new PixelPoint(scan.Image.Width, scan.Image.Height));
        var (across, down) = (ToMm(level.Centre - corner.Centre), ToMm(upright.Centre - corner.Centre));
        var legs = new MmPoint(Math.CopySign(across.Length(), across.X), Math.CopySign(down.Length(), down.Y));
        var middle = ToMm((level.Centre + upright.Centre) * 0.5);
        var start = middle - new MmPoint(legs.X / 2, legs.Y / 2);
        MmPoint[] places = [start, start with { X = start.X + legs.X }, start with { Y = start.Y + legs.Y }];
        var transform = PageTransform.Through(places, [.. squares.Select(square => square.Centre)]);

        var page = transform.ToScan(new MmBox(0, 0, size.X, size.Y));
        using var colour = Warp.Sample(scan.Image, page, BoxWindow.Pixels(size.X), BoxWindow.Pixels(size.Y));
        var marks = places.Zip(squares, (place, square) => MmBox.Around(
            place,
            square.ReachAlong(transform.Across) / transform.Across.Length(),
            square.ReachAlong(transform.Down) / transform.Down.Length()));
        return new StraightPage(PaperBalance.Lightness(colour), [.. marks.Select(mark => mark.Rounded())]);
    }

    /// <summary>
    /// Straightens a scan into the frame of a page learnt before; null unless it has that page's squares and rules.
    /// </summary>
    public static StraightPage? Like(LearntPage earlier, Scan scan)
    {
        const int patchPixels = 120;
        var page = earlier.AsKnownPage();
        var placement = PageFinder.Place(scan.Image, Overview.Of(scan.Image), page);
        if (placement is not { Fit.Anchors.Count: 3, Transform.TurnDegrees: < 45 })
        {
            return null;
        }

        // Patch by patch, to follow an uneven feed.
        using var colour = new ColourImage(BoxWindow.Pixels(earlier.WidthMm), BoxWindow.Pixels(earlier.HeightMm));
        PixelPoint InScan(int x, int y) =>
            placement.Of(new MmPoint(x / BoxWindow.PixelsPerMm, y / BoxWindow.PixelsPerMm));
        for (var top = 0; top < colour.Height; top += patchPixels)
        {
            for (var left = 0; left < colour.Width; left += patchPixels)
            {
                var (right, bottom) =
                    (Math.Min(left + patchPixels, colour.Width), Math.Min(top + patchPixels, colour.Height));
                var quad = new Quad(InScan(left, top), InScan(right, top), InScan(right, bottom), InScan(left, bottom));
                using var patch = Warp.Sample(scan.Image, quad, right - left, bottom - top);
                colour.Paste(patch, left, top);
            }
        }

        return new StraightPage(PaperBalance.Lightness(colour), earlier.Marks);
    }

    /// <summary>
    /// The file's resolution if that makes it a sheet of paper; else that of the paper nearest in shape.
    /// </summary>
    private static Resolution ResolutionOf(Scan scan)
    {
        const double shortestPaperInches = 7;
        const double longestPaperInches = 18;
        var (width, height) = ((double)scan.Image.Width, (double)scan.Image.Height);
        if (scan.Resolution is var (across, down)
            && Math.Max(width / across, height / down) is >= shortestPaperInches and <= longestPaperInches)
        {
            return new Resolution(across, down);
        }

        var (shorter, longer) = (Math.Min(width, height), Math.Max(width, height));
        var paper = PaperSizes.MinBy(size => Math.Abs(size.Long / size.Short - longer / shorter));
        var dpi = longer / paper.Long * Resolution.MmPerInch;
        return new Resolution(dpi, dpi);
    }

    /// <summary>
    /// The three like squares that span the largest right angle: the one at its corner, the one level with that,
    /// and the one above or below it.
    /// </summary>
    private static Square[]? Corner(List<Square> squares, Func<PixelPoint, MmPoint> toMm)
    {
        const double shortestLegMm = 60;
        const double mostAreaRatio = 1.6;
        var corners =
            from corner in squares
            from level in squares
            from upright in squares
            let across = toMm(level.Centre - corner.Centre)
            let down = toMm(upright.Centre - corner.Centre)
            where Math.Min(across.Length(), down.Length()) >= shortestLegMm && Math.Abs(across.X) > Math.Abs(across.Y)
            where Math.Abs(across.X * down.X + across.Y * down.Y) <= MostShear * across.Length() * down.Length()
            let three = new[] { corner, level, upright }
            where three.Max(square => square.Area) <= mostAreaRatio * three.Min(square => square.Area)
            orderby across.Length() * down.Length() descending
            select three;
        return corners.FirstOrDefault();
    }
}
