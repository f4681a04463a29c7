using ScanStation.Handwriting.Strokes;
using ScanStation.Imaging;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Divides a lam-alef. The Alef is the arm that rises on the left, down to where it meets the Lam.</summary>
internal static class LamAlef
{
    /// <summary>An Alef has between these shares of the ink. Anything else is a spur, or the whole.</summary>
    private const double LeastShare = 0.12;
    private const double MostShare = 0.62;

    public static (Region Lam, Region Alef) Split(Region body)
    {
        var largest = Components.Of(body).OrderByDescending(part => part.Area).Take(2).ToList();
        if (largest.Count == 2 && largest[1].Area > 2 * LeastShare * body.Area)
        {
            // Written in two strokes. The Lam starts further right at the top.
            var apart = largest.MinBy(part => part.Runs[0].Start)!;
            return (Without(body, apart), apart);
        }

        var alef = LeftArm(largest[0]);
        if (alef.Area < LeastShare * body.Area || alef.Area > MostShare * body.Area)
        {
            alef = body.Clip(body.Box with { Width = body.Box.Width / 2 });
        }

        return (Without(body, alef), alef);
    }

    private static Region LeftArm(Region body)
    {
        const int Step = 2;
        var graph = new StrokeGraph(body, new Thinning(Holes.Fill(body, largestArea: 2)), Step);
        var parts = new int[graph.Nodes.Length];
        Array.Fill(parts, -1);
        var top = graph.Nodes.Where(node => node.Neighbours.Count < 2).MinBy(node => node.Centre.X + node.Centre.Y);
        var area = 0;
        for (var node = top; node is not null;)
        {
            parts[node.Index] = 0;
            area += node.Area;
            var isJunction = node.Neighbours.Count > 2 && area >= LeastShare * body.Area;
            var next = node.Neighbours.Where(other => parts[other.Index] < 0).MaxBy(other => other.Centre.Y);
            var isAtFoot = node.Centre.Y > body.Box.CentreY && next?.Centre.Y < node.Centre.Y;
            node = isJunction || isAtFoot ? null : next;
        }

        return graph.Split(1, parts)[0];
    }

    private static Region Without(Region whole, Region part)
    {
        var rows = part.Runs.ToLookup(run => run.Y);
        return whole.Split(1, (x, y) => rows[y].Any(run => x >= run.Start && x < run.End) ? -1 : 0)[0];
    }
}
