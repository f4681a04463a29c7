using ScanStation.Store.Records;

namespace ScanStation.Store.Decisions;

/// <summary>Erases from a sample's ink what a person marked, and brings back what was dropped from it.</summary>
internal static class InkRepairs
{
    /// <summary>A stroke on the crop is this much wider on each side than its ink.</summary>
    public const int EdgePixels = 2;

    /// <summary>A pixel of the crop is a mark when it is this many grey levels below the paper.</summary>
    private const int LeastDarkness = 18;

    /// <summary>The darkest pixels of a stroke, this share of them, become black.</summary>
    private const double CoreShare = 0.25;

    /// <summary>All that is darker than the paper in a crop, be it writing, print or dirt.</summary>
    public static Region MarksOn(GreyImage crop) => Region.DarkerThan(crop, PaperOf(crop) - LeastDarkness);

    /// <param name="crop">The colour crop in grey.</param>
    public static void Apply(GreyImage ink, GreyImage crop, IEnumerable<InkDecision> repairs)
    {
        // A mask is looked for among all the marks, since a later method may itself drop or keep its ink.
        var marks = Region.Union([MarksOn(crop), Region.DarkerThan(ink, GreyImage.White)]);
        var (paper, cleaned) = (PaperOf(crop), ink.Crop(ink.Bounds));
        foreach (var repair in repairs)
        {
            var found = MaskFit.Onto(marks, [StoredMask.Read(repair.Mask)])?[0].Clip(ink.Bounds) ?? Region.Empty;
            if (repair.IsErased)
            {
                found.Paint(ink, GreyImage.White);
            }
            else
            {
                BringBack(found, ink, cleaned, crop, paper);
            }
        }
    }

    /// <summary>The strokes among some marks that are more than the soft edge of the ink.</summary>
    public static List<Region> Beyond(Region marks, Region ink)
    {
        var near = Surroundings(ink);
        return Components.Of(marks).FindAll(mark => mark.Without(near).Area > 0);
    }

    /// <param name="cleaned">The ink before any repair.</param>
    private static void BringBack(Region marks, GreyImage ink, GreyImage cleaned, GreyImage crop, int paper)
    {
        var held = Region.DarkerThan(ink, GreyImage.White);
        var erased = Surroundings(marks).Clip(ink.Bounds).DarkerIn(cleaned, GreyImage.White).Without(held);
        Unerase(erased, ink, cleaned);

        var dropped = Beyond(marks.Without(Surroundings(erased)), Region.Union([held, erased]));
        dropped.ForEach(stroke => Restore(stroke, ink, crop, paper));
    }

    private static Region Surroundings(Region marks) => Region.Union(
        marks.Runs.Select(run => Region.Of(new PixelBox(run.Start, run.Y, run.Length, 1).Inflate(EdgePixels))));

    /// <summary>What a person erased comes back pixel for pixel, so that it is labelled as it was.</summary>
    private static void Unerase(Region erased, GreyImage ink, GreyImage cleaned)
    {
        foreach (var (y, start, end) in erased.Runs)
        {
            cleaned.Row(y)[start..end].CopyTo(ink.Row(y)[start..]);
        }
    }

    /// <summary>The ink's strokes are black at their core whatever the pen, so this one is made as dark.</summary>
    private static void Restore(Region stroke, GreyImage ink, GreyImage crop, int paper)
    {
        var pixels = stroke.Runs.SelectMany(run => Enumerable.Range(run.Start, run.Length), (run, x) => (x, y: run.Y))
            .ToList();
        var levels = pixels.Select(pixel => crop[pixel.x, pixel.y]).Order().ToList();
        var core = Math.Min(levels[(int)(CoreShare * levels.Count)], paper - LeastDarkness);
        foreach (var (x, y) in pixels)
        {
            var level = (crop[x, y] - core) * GreyImage.White / (paper - core);
            ink[x, y] = (byte)Math.Clamp(level, 0, ink[x, y]);
        }
    }

    private static int PaperOf(GreyImage crop)
    {
        var levels = new Histogram();
        levels.Add(crop.Pixels);
        return Math.Max(1, levels.Percentile(0.5));
    }
}
