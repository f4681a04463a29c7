namespace ScanStation.Handwriting.Layout;

/// <summary>Tells handwriting from paper, by Otsu's threshold.</summary>
internal static class InkFinder
{
    /// <summary>Grey levels below the paper's within which a pixel is paper grain or JPEG noise.</summary>
    private const int PaperNoise = 22;

    // Coarser grain reaches this far for each level that the paper's lighter pixels spread, up to a limit.
    private const double GrainPerSpread = 3;
    private const int MostGrain = 70;

    /// <summary>
    /// Paper pixels counted for each inked one, so that the threshold does not depend on the margins.
    /// </summary>
    private const int PaperPerInk = 2;

    /// <summary>Pencil fades within a stroke, so ink reaches down to this share of the threshold's darkness.</summary>
    private const double FaintShare = 0.65;

    /// <summary>
    /// A mark is ink when its darkest pixel has this share of that darkness: one word may be in a fainter pen.
    /// </summary>
    private const double CoreShare = 0.55;

    /// <summary>A mark of this many pixels is no speck of dust, and may be fainter still.</summary>
    private const int LargeMark = 80;

    private const double LargeCoreShare = 0.33;

    /// <summary>In such a faint mark, ink reaches down to this share of its own darkest pixel.</summary>
    private const double OwnShare = 0.4;

    /// <summary>A speck this many body heights from all writing is dust.</summary>
    private const double DustDistance = 2.5;

    /// <summary>A speck is no wider or higher than this many strokes.</summary>
    private const double SpeckSize = 4;

    private const int PaperSamples = 4000;

    public static Writing Find(GreyImage image)
    {
        var (paper, grain) = PaperOf(image);
        var marked = Region.DarkerThan(image, paper - Math.Max(PaperNoise, grain));
        if (marked.Area == 0)
        {
            return Writing.Of(Region.Empty);
        }

        var contrast = paper - OtsuThreshold(image, marked, paper);
        var bodies = Components.Of(marked).SelectMany(mark => InkOf(mark, image, paper, contrast));
        var writing = Writing.Of([.. bodies.Where(body => !RuledLines.IsOne(body, image))]);
        return writing.IsNoise ? writing : WithoutDust(writing);
    }

    private static List<Region> InkOf(Region mark, GreyImage image, int paper, int contrast)
    {
        var darkest = paper - mark.DarkestIn(image);
        if (darkest < (mark.Area < LargeMark ? CoreShare : LargeCoreShare) * contrast)
        {
            return [];
        }

        var level = paper - Math.Min(FaintShare * contrast, OwnShare * darkest);
        return Components.Of(mark.DarkerIn(image, (int)Math.Ceiling(level)));
    }

    private static Writing WithoutDust(Writing writing)
    {
        var speck = SpeckSize * writing.StrokeWidth;
        var reach = DustDistance * Math.Max(writing.BodyHeight(), 2 * speck);
        var strokes = writing.Bodies.Where(body => Math.Max(body.Box.Width, body.Box.Height) > speck).ToList();
        var near = writing.Bodies.Where(body => strokes.Exists(stroke => stroke.Box.GapTo(body.Box) < reach));
        return strokes.Count == 0 ? writing : writing with { Bodies = [.. near] };
    }

    /// <returns>With how far below that level its grain reaches.</returns>
    private static (int Level, int Grain) PaperOf(GreyImage image)
    {
        // The upper quartile is paper even in a tight crop of heavy writing.
        const double PaperPercentile = 0.75;
        const double LightPercentile = 0.9;
        var histogram = new Histogram();
        var count = image.Width * image.Height;
        var step = (count / PaperSamples) | 1;
        for (var i = 0; i < count; i += step)
        {
            histogram.Add(image.Pixels[i]);
        }

        // The lighter half is paper too, so its spread shows the grain.
        var level = histogram.Percentile(PaperPercentile);
        var spread = histogram.Percentile(LightPercentile) - histogram.Percentile(0.5);
        return (level, Math.Min(MostGrain, (int)(GrainPerSpread * spread)));
    }

    private static int OtsuThreshold(GreyImage image, Region marked, int paper)
    {
        var histogram = new Histogram();
        foreach (var run in marked.Runs)
        {
            histogram.Add(image.Row(run.Y)[run.Start..run.End]);
        }

        histogram.Add((byte)paper, times: PaperPerInk * marked.Area);
        return histogram.OtsuThreshold();
    }
}
