using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Paths;

namespace ScanStation.Handwriting.Alignment;

/// <summary>
/// Hands ink from one line of a paragraph to the next where the text then fits both better. By its place alone,
/// a long tail cannot be told from a letter of the line below.
/// </summary>
/// <remarks>Costs and gains are in the units of <see cref="PathCosts"/>, and distances in letter lengths.</remarks>
internal sealed class LineMender(AlignedText aligned, LetterModel model)
{
    private const double LeastGain = 2;

    /// <summary>A whole stroke that touches the other line's ink was most likely cut from it by mistake.</summary>
    private const double RejoiningGain = 2;

    /// <summary>A trial reads words again, which is slow, so one is made only where letters fit this badly.</summary>
    private const double LeastMisfit = 5;

    /// <summary>Words and letters this near to some ink may gain or lose by it.</summary>
    private const float Reach = 0.4f;

    private readonly IReadOnlyList<StrokeLine> lines = aligned.Lattice.Lines;
    private readonly List<Passage>[] words = [.. aligned.Lattice.Lines.Select(line => Passage.WordsOf(line, aligned))];
    private readonly Dictionary<(Stroke First, Stroke Last), float> costs = [];

    /// <summary>Null where nothing is gained.</summary>
    public List<Writing>? Mend()
    {
        var bodies = lines.Select(line => line.Writing.Bodies).ToList();
        var changed = new HashSet<Stroke>();
        var trials = Handovers().Select(Try).OfType<Trial>().Where(trial => trial.Gain > LeastGain);
        foreach (var trial in trials.OrderByDescending(trial => trial.Gain))
        {
            // Each gain was measured with the other words as they were.
            if (changed.Overlaps(trial.Changes.SelectMany(change => change.Passage.Strokes)))
            {
                continue;
            }

            foreach (var (passage, after) in trial.Changes)
            {
                changed.UnionWith(passage.Strokes);
                bodies[passage.Line] = [.. bodies[passage.Line].Except(passage.Bodies), .. after];
            }
        }

        var mended = lines.Select((line, i) => line.Writing with { Bodies = bodies[i] });
        return changed.Count == 0 ? null : [.. mended.Where(line => line.Bodies.Count > 0)];
    }

    private IEnumerable<StrokeMove> Handovers() =>
        from line in Enumerable.Range(0, lines.Count)
        from other in new[] { line - 1, line + 1 }
        where other >= 0 && other < lines.Count
        from stroke in lines[line].Strokes
        where stroke.MayBeBody
        from handover in StrokeMove.Of(stroke, lines[line].Writing.Course!, lines[other].Writing.Course!, other)
        select handover;

    /// <summary>Null where it is not worth trying.</summary>
    private Trial? Try(StrokeMove handover)
    {
        var (given, kept) = handover.Split();
        var giver = Around(handover.Stroke.Line, given.Box, handover.Stroke);
        var taker = Around(handover.ToLine, given.Box, including: null);
        if (MisfitOfHolders(handover) + MisfitNear(given.Box, taker) - handover.Cost < LeastMisfit)
        {
            return null;
        }

        List<Region> left = [.. giver.Bodies.Except([handover.Stroke.Graph.Body]), .. Components.Of(kept)];
        var grown = Components.Of(Region.Union([given, .. taker.Bodies]));
        var rejoins = handover.IsWhole && grown.Count <= taker.Strokes.Length;
        var gain = CostOf(giver) - CostOf(giver, left) + CostOf(taker) - CostOf(taker, grown) - handover.Cost;
        return new Trial(gain + (rejoins ? RejoiningGain : 0), [(giver, left), (taker, grown)]);
    }

    /// <summary>Of the worst letter that would lose ink. Writing that no letter has fits worst of all.</summary>
    private double MisfitOfHolders(StrokeMove handover)
    {
        var stroke = handover.Stroke;
        var holders = from glyph in aligned.Written
                      let candidate = glyph.Reading.Candidate
                      where candidate.Touches(stroke) && handover.Nodes.Any(node => candidate.Holds(stroke, node.Index))
                      select glyph.Misfit;
        return holders.DefaultIfEmpty(stroke.Bodily > 0.5 ? WrittenGlyph.WorstMisfit : 0).Max();
    }

    /// <summary>Of the worst letter that might gain it.</summary>
    private double MisfitNear(PixelBox box, Passage taker)
    {
        if (aligned.Readings.AsSpan(taker.FirstGlyph..taker.EndGlyph).Contains(null))
        {
            return WrittenGlyph.WorstMisfit;
        }

        var reach = Reach * aligned.UnitPixels;
        var near = aligned.Written.Where(glyph => glyph.Line == taker.Line && glyph.Body.Box.GapTo(box) <= reach);
        return near.Select(glyph => glyph.Misfit).DefaultIfEmpty().Max();
    }

    /// <summary>The words of a line that are near some ink, or else the nearest.</summary>
    private Passage Around(int line, PixelBox box, Stroke? including)
    {
        var reach = Math.Max(Reach * aligned.UnitPixels, words[line].Min(word => word.GapTo(box)));
        return Passage.Join(words[line][words[line].FindIndex(IsNear)..(words[line].FindLastIndex(IsNear) + 1)]);

        bool IsNear(Passage word) => word.GapTo(box) <= reach || word.Strokes.Contains(including);
    }

    private float CostOf(Passage passage)
    {
        var ends = (passage.Strokes[0], passage.Strokes[^1]);
        return costs.TryGetValue(ends, out var cost) ? cost : costs[ends] = CostOf(passage, [.. passage.Bodies]);
    }

    private float CostOf(Passage passage, List<Region> bodies)
    {
        var lattice = new Lattice([lines[passage.Line].With(bodies)], model);
        return PathFinder.CostOf(lattice, aligned.Glyphs[passage.FirstGlyph..passage.EndGlyph]);
    }

    private sealed record Trial(double Gain, (Passage Passage, List<Region> After)[] Changes);
}
