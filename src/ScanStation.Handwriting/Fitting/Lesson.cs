using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Fitting;

/// <summary>
/// The right answers for one line: each stroke's role, each link's cut and each candidate's letter.
/// </summary>
internal sealed class Lesson
{
    /// <summary>A cut that puts this much ink on the wrong side, in letter lengths, is about a third right.</summary>
    private const float CutTolerance = 0.07f;

    // A candidate is a letter by degrees, as its overlap with one rises between these.
    private const float NoOverlap = 0.6f;
    private const float FullOverlap = 0.9f;

    /// <summary>A candidate is crossed out when this share of its ink is of no glyph.</summary>
    private const float CrossingShare = 0.12f;

    private const float CrossingWeight = 0.5f;

    private readonly Glyph[] glyphs;
    private readonly Dictionary<Stroke, int[]> glyphOfPoint = [];
    private readonly Dictionary<Stroke, float[]> inkOfGlyph = [];
    private readonly Dictionary<Stroke, StrokeRole> roles = [];

    /// <param name="labelAt">The glyph, or nobody, that a point of a stroke is part of, and as what.</param>
    public Lesson(Glyph[] glyphs, StrokeLine line, Func<Stroke, StrokeNode, (int Glyph, StrokeRole StrokeRole)> labelAt)
    {
        (this.glyphs, Line) = (glyphs, line);
        HasMark = new bool[glyphs.Length];
        foreach (var stroke in line.Strokes)
        {
            var labels = Array.ConvertAll(stroke.Graph.Nodes, node => labelAt(stroke, node));
            var owners = glyphOfPoint[stroke] = Array.ConvertAll(labels, label => label.Glyph);
            var ink = inkOfGlyph[stroke] = new float[glyphs.Length];
            foreach (var point in stroke.Points.Where(point => owners[point.Index] != StrokeOwners.Nobody))
            {
                ink[owners[point.Index]] += point.Ink;
                HasMark[owners[point.Index]] |= labels[point.Index].StrokeRole != StrokeRole.Body;
            }

            roles[stroke] = labels.Min(label => label.StrokeRole);
        }

        var bodies = Array.FindAll(line.Strokes, stroke => roles[stroke] == StrokeRole.Body);
        var greatest = glyphs.Select((_, glyph) => bodies.MaxBy(stroke => inkOfGlyph[stroke][glyph])).ToHashSet();
        foreach (var stroke in bodies.Where(stroke => !greatest.Contains(stroke)))
        {
            roles[stroke] = StrokeRole.Fragment;
        }
    }

    public StrokeLine Line { get; }

    /// <summary>For each glyph, whether its dots or its sign were written.</summary>
    public bool[] HasMark { get; }

    public StrokeOwners Owners =>
        field ??= new(glyphs, glyphOfPoint.Where(stroke => roles[stroke.Key] <= StrokeRole.Fragment).ToDictionary());

    /// <summary>Draws a specimen, and measures it in a unit that is as far off as a real sample's may be.</summary>
    public static Lesson Of(Specimen specimen, List<PenPoint> crossingOut, Random random)
    {
        // The unit comes from the text's letter count, which is only roughly right, and may be wrong by one.
        const double UnitError = 0.6;
        const double MiscountedChance = 0.2;
        var letters = specimen.Traces.Sum(trace => trace.Text.Length);
        letters = random.Happens(MiscountedChance) ? Math.Max(1, letters + random.OneOf([-1, 1])) : letters;

        var drawing = new Drawing(specimen, crossingOut, random);
        var line = StrokeLine.Of([drawing.Writing], letters * Math.Exp(random.Within(UnitError)))[0];
        return new Lesson(specimen.Glyphs, line, (_, node) => (drawing.GlyphAt(node), drawing.RoleAt(node)));
    }

    public StrokeRole RoleOf(Stroke stroke) => roles[stroke];

    /// <summary>For each node, how right it is to cut above it with its branch read last (0) or first (1).</summary>
    public float[,] CutsOf(Stroke stroke)
    {
        var rightness = new float[stroke.Points.Length, 2];
        var present = Enumerable.Range(0, glyphs.Length).Where(glyph => inkOfGlyph[stroke][glyph] > CutTolerance);
        foreach (var glyph in present.Skip(1))
        {
            var earlier = RunningInk(stroke, owner => owner < glyph);
            var later = RunningInk(stroke, owner => owner >= glyph);
            foreach (var node in stroke.Graph.Nodes.AsSpan(1))
            {
                var earlierInBranch = earlier[node.BranchEnd] - earlier[node.Index];
                var laterInBranch = later[node.BranchEnd] - later[node.Index];
                Raise(node, 0, misplaced: earlierInBranch + later[^1] - laterInBranch);
                Raise(node, 1, misplaced: laterInBranch + earlier[^1] - earlierInBranch);
            }
        }

        return rightness;

        void Raise(StrokeNode node, int order, float misplaced)
        {
            var error = Math.Min(misplaced / CutTolerance, 5);
            rightness[node.Index, order] = Math.Max(rightness[node.Index, order], MathF.Exp(-error * error));
        }
    }

    /// <summary>Fills in the letter network's targets for a candidate, and returns how far it is a letter.</summary>
    public float Judge(Candidate candidate, List<StrokePoint> points, Span<float> targets)
    {
        Span<float> shared = stackalloc float[glyphs.Length];
        var (ink, crossingInk, best) = (0f, 0f, 0);
        foreach (var point in points)
        {
            ink += point.Ink;
            var glyph = glyphOfPoint[point.Stroke][point.Index];
            if (glyph == StrokeOwners.Nobody)
            {
                crossingInk += point.Ink;
            }
            else if (roles[point.Stroke] <= StrokeRole.Fragment)
            {
                shared[glyph] += point.Ink;
                best = shared[glyph] > shared[best] ? glyph : best;
            }
        }

        var overlap = shared[best] / (ink + InkToFind(best, candidate) - shared[best]);
        var rightness = Math.Clamp((overlap - NoOverlap) / (FullOverlap - NoOverlap), 0, 1);
        targets.Clear();
        targets[Glyph.NoLetter] = 1 - rightness;
        targets[glyphs[best].ShapeClass] = rightness;
        targets[GlyphClasses.ShapeCount + (HasMark[best] ? glyphs[best].MarkClass : Glyph.NoMark)] = rightness;
        var crossing = targets[LetterOutputs.Crossing];
        crossing[crossingInk > CrossingShare * ink ? LetterOutputs.CrossedOut : 0] = CrossingWeight;
        return rightness;
    }

    /// <summary>A fragment that a candidate leaves out can still be given to it later, so it counts for less.</summary>
    private float InkToFind(int glyph, Candidate candidate)
    {
        const float LeftOutShare = 0.4f;
        var total = 0f;
        foreach (var (stroke, role) in roles)
        {
            if (role <= StrokeRole.Fragment)
            {
                var share = role == StrokeRole.Body || candidate.Touches(stroke) ? 1 : LeftOutShare;
                total += inkOfGlyph[stroke][glyph] * share;
            }
        }

        return total;
    }

    /// <summary>For each index, the ink of some glyphs in the points before it.</summary>
    private float[] RunningInk(Stroke stroke, Func<int, bool> counts)
    {
        var owners = glyphOfPoint[stroke];
        var running = new float[owners.Length + 1];
        for (var i = 0; i < owners.Length; i++)
        {
            var isCounted = owners[i] != StrokeOwners.Nobody && counts(owners[i]);
            running[i + 1] = running[i] + (isCounted ? stroke.Points[i].Ink : 0);
        }

        return running;
    }
}
