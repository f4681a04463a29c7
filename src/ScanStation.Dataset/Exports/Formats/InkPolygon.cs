namespace ScanStation.Dataset.Exports.Formats;

/// <summary>
/// A polygon around some ink that follows its top and bottom. A box around a sloping line would take in its neighbours.
/// </summary>
internal static class InkPolygon
{
    /// <summary>The width of the strips in which the top and bottom are found: about a letter's.</summary>
    private const int StripPixels = 24;

    private const int MarginPixels = 2;

    /// <summary>Clockwise from the top left, and inside the bounds.</summary>
    public static List<(int X, int Y)> Of(Region ink, PixelBox bounds)
    {
        var around = ink.Box.Inflate(MarginPixels).Intersect(bounds);
        var posts = new List<(int X, int Top, int Bottom)>();
        var count = around.Width / StripPixels + 1;
        for (var i = 0; i <= count; i++)
        {
            // Each post spans the ink on both sides of it, so the edge between two posts clears all ink between them.
            var x = around.X + i * (around.Width - 1) / count;
            var near = ink.Clip(new PixelBox(x - StripPixels, around.Y, 2 * StripPixels + 1, around.Height));
            if (near.Area > 0)
            {
                var span = near.Box.Inflate(MarginPixels).Intersect(bounds);
                posts.Add((x, span.Y, span.Bottom - 1));
            }
        }

        var bottom = posts.Select(post => (post.X, post.Bottom)).Reverse();
        return [.. posts.Select(post => (post.X, post.Top)), .. bottom];
    }
}
