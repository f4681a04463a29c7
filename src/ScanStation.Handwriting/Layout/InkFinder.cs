using ScanStation.Imaging;

namespace ScanStation.Handwriting.Layout;

/// <summary>Tells handwriting from paper, by Otsu's threshold.</summary>
internal static class InkFinder
{
    /// <summary>Grey levels below the paper's within which a pixel is paper grain or JPEG noise.</summary>
    private const int PaperNoise = 22;

    /// <summary>Paper pixels counted for each inked one, so that the threshold does not depend on the margins.</summary>
    private const int PaperPerInk = 2;

    /// <summary>Pencil fades within a stroke. Ink this share as dark as the threshold still joins darker ink.</summary>
    private const double FaintShare = 0.6;

    /// <summary>A body needs one pixel this share as dark as the threshold. Dots are often lighter than strokes.</summary>
    private const double CoreShare = 0.85;

    /// <summary>What is left of a ruled line is this many times as long as it is thick, and lies along an edge.</summary>
    private const int RuleElongation = 25;

    private const double EdgeShare = 0.06;

    private const int PaperSamples = 4000;

    public static Writing Find(GreyImage image)
    {
        var paper = PaperLevel(image);
        var marked = Region.DarkerThan(image, paper - PaperNoise);
        if (marked.Area == 0)
        {
            return Writing.Of(Region.Empty);
        }

        var contrast = paper - OtsuThreshold(image, marked, paper);
        var faint = paper - Math.Max(PaperNoise, FaintShare * contrast);
        var core = paper - CoreShare * contrast;
        var ink = marked.Split(1, (x, y) => image[x, y] < faint ? 0 : -1)[0];
        var bodies = Components.Of(ink);
        bodies.RemoveAll(body => !HasPixelBelow(image, body, core) || IsRule(body, image));
        return Writing.Of(bodies);
    }

    private static int PaperLevel(GreyImage image)
    {
        // The upper quartile is paper even in a tight crop of heavy writing.
        const double PaperPercentile = 0.75;
        var histogram = new Histogram();
        var count = image.Width * image.Height;
        var step = (count / PaperSamples) | 1;
        for (var i = 0; i < count; i += step)
        {
            histogram.Add(image.Pixels[i]);
        }

        return histogram.Percentile(PaperPercentile);
    }

    private static int OtsuThreshold(GreyImage image, Region marked, int paper)
    {
        var histogram = new Histogram();
        foreach (var run in marked.Runs)
        {
            histogram.Add(image.Row(run.Y)[run.Start..run.End]);
        }

        for (var i = 0; i < PaperPerInk * marked.Area; i++)
        {
            histogram.Add((byte)paper);
        }

        return histogram.OtsuThreshold();
    }

    private static bool HasPixelBelow(GreyImage image, Region body, double level)
    {
        var lightest = (byte)Math.Clamp(level, 0, byte.MaxValue);
        return Array.Exists(body.Runs, run => image.Row(run.Y)[run.Start..run.End].ContainsAnyInRange((byte)0, lightest));
    }

    private static bool IsRule(Region body, GreyImage image)
    {
        var box = body.Box;
        var margin = EdgeShare * Math.Min(image.Width, image.Height);
        var alongTopOrBottom = box.Bottom <= margin || box.Y >= image.Height - margin;
        var alongSide = box.X == 0 || box.Right == image.Width;
        var isLevelRule = alongTopOrBottom && box.Width * box.Width >= RuleElongation * body.Area;
        var isUprightRule = alongSide && box.Height >= image.Height - margin && box.Height >= RuleElongation * box.Width;
        return isLevelRule || isUprightRule;
    }
}
