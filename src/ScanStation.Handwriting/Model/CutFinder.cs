using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Model;

/// <summary>Proposes the links of a line's strokes at which one letter may end and the next begin.</summary>
internal sealed class CutFinder(Network network, StrokeLine line)
{
    /// <summary>A cut that is not proposed cannot be chosen, so unlikely ones are kept too.</summary>
    private const float LeastChance = 0.01f;

    /// <summary>
    /// The work grows with the square of the cuts, so a scribble gets no more than this to a letter length.
    /// </summary>
    private const float MostPerUnit = 7;

    private readonly float[] features = new float[CutFeatures.Count];
    private readonly float[][] activations = network.NewActivations();

    public List<Boundary> Find(Stroke stroke)
    {
        var likely = new List<(StrokeNode Node, bool BranchFirst, float Chance)>();
        foreach (var node in stroke.Graph.Nodes.AsSpan(1))
        {
            CutFeatures.Describe(stroke, node, line, features);
            var chances = network.Run(features, activations)[..CutFeatures.Outcomes];
            Network.Softmax(chances);
            foreach (var branchFirst in (ReadOnlySpan<bool>)[true, false])
            {
                var chance = chances[CutFeatures.Outcome(node, branchFirst)];
                if (chance >= LeastChance)
                {
                    likely.Add((node, branchFirst, chance));
                }
            }
        }

        var cuts = new List<Boundary>();
        foreach (var (node, branchFirst, chance) in likely.OrderByDescending(cut => cut.Chance))
        {
            var hasBetterNeighbour = cuts.Exists(cut => cut.BranchFirst == branchFirst && AreInLine(cut.Node!, node));
            if (!hasBetterNeighbour && cuts.Count <= MostPerUnit * stroke.Ink)
            {
                cuts.Add(new Boundary(stroke, node, branchFirst, chance));
            }
        }

        return cuts;
    }

    /// <summary>
    /// Whether two links follow each other with no branch between them, so that they part nearly the same ink.
    /// </summary>
    private static bool AreInLine(StrokeNode a, StrokeNode b) =>
        Math.Abs(a.Index - b.Index) == 1 && a.BranchEnd == b.BranchEnd;
}
