using ScanStation.Handwriting.Layout;

namespace ScanStation.Store.Decisions;

/// <summary>Keeps a cut or a brush from slicing a dot.</summary>
internal static class WholeDots
{
    // A dot, or a dash for two, is no longer than this many pen widths, and small beside the largest stroke.
    private const double LongestDot = 8;
    private const double LargestShare = 0.35;

    /// <summary>Some of the ink, with each dot either whole or left out.</summary>
    /// <param name="leastShare">A dot is taken if the part has more than this share of it.</param>
    public static Region Of(Region part, Region ink, double leastShare)
    {
        var bodies = Components.Of(ink);
        var longest = LongestDot * Writing.Of(bodies).StrokeWidth;
        var largest = LargestShare * bodies.Max(body => body.Area);
        var dots = bodies.FindAll(body => body.Area < largest && Math.Max(body.Box.Width, body.Box.Height) <= longest);
        var taken = dots.Where(dot => dot.Area - dot.Without(part).Area > leastShare * dot.Area);
        return Region.Union([part.Without(Region.Union(dots)), .. taken]);
    }
}
