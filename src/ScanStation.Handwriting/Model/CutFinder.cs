using ScanStation.Handwriting.Model.Features;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Model.Networks;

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

    /// <summary>Most links are so far behind being no cut that their chance need not be worked out.</summary>
    private static readonly float LeastOdds = MathF.Log(LeastChance);

    public List<Boundary> Find(Stroke stroke)
    {
        var likely = new List<Boundary>();
        void Take(int link, Span<float> scores)
        {
            var node = stroke.Graph.Nodes[link + 1];
            var chances = scores[..CutFeatures.Outcomes];
            if (Math.Max(chances[1], chances[2]) - chances[CutFeatures.NoCut] < LeastOdds)
            {
                return;
            }

            Chances.FromScores(chances);
            foreach (var branchFirst in (ReadOnlySpan<bool>)[true, false])
            {
                var chance = chances[CutFeatures.Outcome(node, branchFirst)];
                if (chance >= LeastChance)
                {
                    likely.Add(new Boundary(stroke, node, branchFirst, chance));
                }
            }
        }

        void Describe(int link, Span<float> features) =>
            CutFeatures.Describe(stroke, stroke.Graph.Nodes[link + 1], line, features);

        network.Run(stroke.Graph.Nodes.Length - 1, Describe, Take);
        var cuts = new List<Boundary>();
        foreach (var cut in likely.OrderByDescending(cut => cut.Chance))
        {
            if (cuts.Count <= MostPerUnit * stroke.Ink && !cuts.Exists(better => AreInLine(better, cut)))
            {
                cuts.Add(cut);
            }
        }

        return cuts;
    }

    /// <summary>
    /// Whether two links follow each other with no branch between them, so that they part nearly the same ink.
    /// </summary>
    private static bool AreInLine(Boundary a, Boundary b) => a.BranchFirst == b.BranchFirst
        && Math.Abs(a.Node!.Index - b.Node!.Index) == 1 && a.Node.BranchEnd == b.Node.BranchEnd;
}
