using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Alignment;

/// <summary>
/// Divides a lam-alef. Of the two arms that rise furthest from where they meet, the Alef is that on the left.
/// </summary>
internal static class LamAlef
{
    /// <summary>An arm rises by at least this share of the whole height.</summary>
    private const double LeastRise = 0.12;

    /// <summary>
    /// The stroke that joins it may rise on the right, so an arm on the left needs only this share of that.
    /// </summary>
    private const double LeftShare = 0.4;

    /// <summary>A sign ends within this share of the height from the top.</summary>
    private const double LowestSign = 0.45;

    private const int NodeStep = 2;

    public static (Region Lam, Region Alef) Split(Region body)
    {
        // A hamza or a madda that was taken for a part of the body is the Alef's.
        var isSign = Components.Of(body).ToLookup(part => part.Box.Bottom < body.Box.Y + LowestSign * body.Box.Height);
        var graphs = isSign[false]
            .Select(part => new StrokeGraph(part, new Thinning(Holes.Fill(part, largestArea: 2)), NodeStep));
        var arms = graphs.SelectMany(ArmsOf).Where(arm => arm.Rise >= LeastRise * body.Box.Height)
            .OrderByDescending(arm => arm.Rise)
            .ToList();
        if (arms is not [var tallest, var second, ..])
        {
            var left = body.Clip(body.Box with { Width = body.Box.Width / 2 });
            return (body.Without(left), left);
        }

        var onLeft = arms.Skip(1).FirstOrDefault(arm => arm.IsLeftOf(tallest) && arm.Rise >= LeftShare * second.Rise);
        var (alef, lam) = onLeft is null ? (tallest, second) : (onLeft, tallest);
        var parts = new int[alef.Graph.Nodes.Length];
        Array.Fill(parts, alef.Graph == lam.Graph ? -1 : 0);
        alef.Nodes.ForEach(node => parts[node.Index] = 0);
        var signs = isSign[true].Where(sign => sign.Box.Right < lam.Nodes[0].Centre.X);
        var ink = Region.Union([alef.Graph.Split(1, parts)[0], .. signs]);
        return (body.Without(ink), ink);
    }

    /// <summary>Sweeps down the skeleton. An arm starts at each peak, and ends where it meets a higher one.</summary>
    private static List<Arm> ArmsOf(StrokeGraph graph)
    {
        var arms = new List<Arm>();
        var armOf = new Arm?[graph.Nodes.Length];
        foreach (var node in graph.Nodes.OrderBy(node => node.Centre.Y))
        {
            var above = node.Neighbours.Select(other => armOf[other.Index]?.Trunk).OfType<Arm>().Distinct()
                .OrderBy(arm => arm.Nodes[0].Centre.Y)
                .ToList();
            if (above.Count == 0)
            {
                above.Add(new Arm(graph));
                arms.Add(above[0]);
            }

            armOf[node.Index] = above[0];
            above[0].Grow(node);
            above.Skip(1).ToList().ForEach(lower => lower.Join(above[0]));
        }

        return arms;
    }

    private sealed class Arm(StrokeGraph graph)
    {
        private Arm? joined;
        private bool hasForked;

        public StrokeGraph Graph => graph;

        /// <summary>From its tip down to where it meets another arm.</summary>
        public List<StrokeNode> Nodes { get; } = [];

        public float Rise { get; private set; }

        /// <summary>The arm that carries on from it.</summary>
        public Arm Trunk => joined?.Trunk ?? this;

        /// <summary>Arms lean, and may cross, so they are compared at the height of the lower tip.</summary>
        public bool IsLeftOf(Arm other)
        {
            var height = Math.Max(Nodes[0].Centre.Y, other.Nodes[0].Centre.Y);
            float Across(Arm arm) => arm.Nodes.MinBy(node => Math.Abs(node.Centre.Y - height))!.Centre.X;
            return Across(this) < Across(other);
        }

        public void Grow(StrokeNode node)
        {
            Nodes.AddRange(hasForked ? [] : [node]);
            Rise = node.Centre.Y - Nodes[0].Centre.Y;
        }

        public void Join(Arm higher)
        {
            joined = higher;

            // What hardly rises is a spur, or a wobble in the stroke.
            var isSpur = Rise < LeastRise * graph.Body.Box.Height;
            higher.Nodes.AddRange(isSpur && !higher.hasForked ? Nodes : []);
            higher.hasForked |= !isSpur;
        }
    }
}
