using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Inks;
using ScanStation.Forms.Placing;
using ScanStation.Forms.Tracing;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Stacking;

/// <summary>The size of an unknown page, and where it lies in a scan.</summary>
internal sealed record PageFrame(double WidthMm, double HeightMm, Placement Placement)
{
    /// <summary>That of the ruling's copy of an A4 page. It serves until the size is known.</summary>
    private const double GuessedMmPerPixel = 1 / Blank.PixelsPerMm;

    private const double LeastMarginMm = 3;

    public MmBox Paper => new(0, 0, WidthMm, HeightMm);

    /// <summary>The way up that the scan has is taken as the form's.</summary>
    /// <param name="skew">In radians clockwise.</param>
    public static PageFrame Of(Scan scan, double skew)
    {
        var ruling = new Ruling(scan, skew);
        var straightening = new Straightening(ruling);
        var (width, height) = ((double)scan.Image.Width, (double)scan.Image.Height);
        MmPoint Flat(double x, double y) => straightening.FromScan(new PixelPoint(x, y), GuessedMmPerPixel);
        var picture = MmBox.FromEdges(
            Flat(0, height / 2).X, Flat(width / 2, 0).Y, Flat(width, height / 2).X, Flat(width / 2, height).Y);
        var middle = picture.Inflate(-picture.Width / 3, -picture.Height / 3);
        var rules = middle.Union(straightening.BoundsOfRules(GuessedMmPerPixel) ?? middle);
        picture = picture.Union(rules);

        var guess = new PageFrame(picture.Width, picture.Height, straightening.ToPlacement(picture, GuessedMmPerPixel));
        var paper = guess.PaperAround(rules with { X = rules.X - picture.X, Y = rules.Y - picture.Y }, scan);
        paper = paper with { X = paper.X + picture.X, Y = paper.Y + picture.Y };

        // A feeder's backing shows as a narrow border. A desk takes up more, and no tag tells the size of a photograph.
        var isOnDesk = paper.Width * paper.Height < 0.85 * picture.Width * picture.Height;
        var longSideMm =
            PaperSizeGuess.LongSideMm(paper.Width, paper.Height, isOnDesk ? null : Math.Max(width, height));
        var scale = PaperSizeGuess.StatedMm(scan) is { } stated
            ? Math.Sqrt(stated.X * stated.Y / Ruling.Pixels) / GuessedMmPerPixel
            : longSideMm / Math.Max(paper.Width, paper.Height);

        // Other sheets may show a rule that is cut off on this one.
        paper = paper.Union(rules.Inflate(LeastMarginMm));
        paper = new MmBox(
            paper.X * scale, paper.Y * scale, Math.Round(paper.Width * scale, 1), Math.Round(paper.Height * scale, 1));
        return new PageFrame(paper.Width, paper.Height, straightening.ToPlacement(paper, GuessedMmPerPixel * scale));
    }

    /// <summary>The page as a blank would show it: flat, with its paper white, at the blank's resolution.</summary>
    public GreyImage Flatten(Scan scan)
    {
        var window = new BoxWindow(Paper, marginMm: 0);
        using var colour = window.Sample(scan.Image, Placement);
        var lightness = PaperBalance.Lightness(colour);
        window.ClearOutside(scan.Image, Placement, lightness);
        return WithoutBacking(Reduction.Of(lightness, BoxWindow.BlankScale));
    }

    /// <summary>Whitens the long marks that keep to the edge: the scanner's backing, and the paper's shadow.</summary>
    private static GreyImage WithoutBacking(GreyImage flat)
    {
        var (rim, inner) = (flat.Bounds.Inflate(-Blank.Pixels(8)), flat.Bounds.Inflate(-Blank.Pixels(14)));
        foreach (var mark in Components.Of(Region.DarkerThan(flat, RowLines.FaintestLevel)))
        {
            var isLong = Math.Max(mark.Box.Width, mark.Box.Height) > Blank.Pixels(30);
            if (isLong && 2 * mark.Clip(rim).Area < mark.Area && mark.Clip(inner).Area == 0)
            {
                mark.Paint(flat, GreyImage.White);
            }
        }

        return flat;
    }

    /// <summary>Goes in from each side of the picture for as long as that is much darker than the page.</summary>
    private MmBox PaperAround(MmBox rules, Scan scan)
    {
        const double clearOfEdgeMm = 1.5;
        using var colour = Placement.Sample(scan.Image, Paper, Math.Max(1, (int)WidthMm), Math.Max(1, (int)HeightMm));
        var lightness = PaperBalance.Untinted(colour);
        double DeskBeyond(MmLine side, int outwards)
        {
            var axes = new Axes(lightness, side.IsLevel);
            var probes = Enumerable.Range(0, 21)
                .Select(i => Math.Clamp((int)(side.From + side.Length * i / 20), 0, axes.Length - 1));
            int LevelAt(int across) =>
                probes.Select(along => axes[along, Math.Clamp(across, 0, axes.Breadth - 1)]).Order().ElementAt(15);

            var paper = Enumerable.Range(1, 12).Max(step => LevelAt((int)side.Across - outwards * step));
            var edge = outwards < 0 ? 0 : axes.Breadth - 1;
            var room = (int)Math.Max(0, Math.Abs(edge - side.Across) - 2 * clearOfEdgeMm);
            var desk = Enumerable.Range(0, room).TakeWhile(step => LevelAt(edge - outwards * step) < 0.7 * paper)
                .Count();
            return desk > 0 ? desk + clearOfEdgeMm : 0;
        }

        var sides = rules.Sides;
        return MmBox.FromEdges(
            DeskBeyond(sides[2], -1), DeskBeyond(sides[0], -1),
            WidthMm - DeskBeyond(sides[3], 1), HeightMm - DeskBeyond(sides[1], 1));
    }
}
