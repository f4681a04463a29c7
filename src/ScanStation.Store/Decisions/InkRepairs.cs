using ScanStation.Store.Records;

namespace ScanStation.Store.Decisions;

/// <summary>Erases from a sample's ink what a person marked, and brings back what was dropped from it.</summary>
internal static class InkRepairs
{
    /// <summary>A pixel of the crop is a mark when it is this many grey levels below the paper.</summary>
    private const int LeastDarkness = 18;

    /// <summary>All that is darker than the paper in a crop, be it writing, print or dirt.</summary>
    public static Region MarksOn(GreyImage crop) => Region.DarkerThan(crop, PaperOf(crop) - LeastDarkness);

    /// <param name="crop">The colour crop in grey.</param>
    public static void Apply(GreyImage ink, GreyImage crop, IEnumerable<InkDecision> repairs)
    {
        // A mask is looked for among all the marks, since a later method may itself drop or keep its ink.
        var marks = Region.Union([MarksOn(crop), Region.DarkerThan(ink, GreyImage.White)]);
        var paper = PaperOf(crop);
        foreach (var repair in repairs)
        {
            var found = MaskFit.Onto(marks, [StoredMask.Read(repair.Mask)]);
            foreach (var run in found?[0].Clip(ink.Bounds).Runs ?? [])
            {
                for (var x = run.Start; x < run.End; x++)
                {
                    var restored = Math.Min(ink[x, run.Y], crop[x, run.Y] * GreyImage.White / paper);
                    ink[x, run.Y] = repair.IsErased ? GreyImage.White : (byte)restored;
                }
            }
        }
    }

    private static int PaperOf(GreyImage crop)
    {
        var levels = new Histogram();
        levels.Add(crop.Pixels);
        return Math.Max(1, levels.Percentile(0.5));
    }
}
