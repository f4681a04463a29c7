using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Features;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Fitting;

/// <summary>
/// Teaches the three networks that find letters together, so that each learns from what the others really give it.
/// </summary>
internal sealed class Teacher(LetterModel model, Random random)
{
    // Neighbouring links and candidates teach nearly the same, so only a share of them is used.
    private const double LinkShare = 0.3;
    private const double LetterShare = 0.6;
    private const double NonLetterShare = 0.2;

    private const double CrossedOutChance = 0.05;

    private readonly Variations variations = new(random);
    private readonly Trainer roles = new(model.Roles, random, ..Enum.GetValues<StrokeRole>().Length);
    private readonly Trainer cuts = new(model.Cuts, random, ..CutFeatures.Outcomes);
    private readonly Trainer letters =
        new(model.Letters, random, LetterOutputs.Shapes, LetterOutputs.Marks, LetterOutputs.Crossing);

    /// <summary>Teaches one random variation of a specimen.</summary>
    public void Teach(Specimen original, float learningRate)
    {
        roles.LearningRate = cuts.LearningRate = letters.LearningRate = learningRate;
        var specimen = variations.Vary(original);
        var isCrossedOut = random.Happens(CrossedOutChance);
        var lesson = Lesson.Of(specimen, isCrossedOut ? variations.CrossOut(specimen) : [], random);
        var line = lesson.Line;

        TeachRoles(line, lesson);
        RoleReader.Read(line, model.Roles);
        var finder = new CutFinder(model.Cuts, line);
        var boundaries = Candidates.Boundaries(line, stroke =>
        {
            TeachCuts(stroke, line, lesson);
            return finder.Find(stroke);
        });
        TeachLetters(boundaries, line, lesson);
    }

    private void TeachRoles(StrokeLine line, Lesson lesson)
    {
        Span<float> features = stackalloc float[RoleFeatures.Count];
        foreach (var stroke in line.Strokes)
        {
            var targets = new float[stroke.Roles.Length];
            targets[(int)lesson.RoleOf(stroke)] = 1;
            RoleFeatures.Describe(stroke, line, features);
            roles.Add(features, targets);
        }
    }

    private void TeachCuts(Stroke stroke, StrokeLine line, Lesson lesson)
    {
        Span<float> features = stackalloc float[CutFeatures.Count];
        Span<float> targets = stackalloc float[CutFeatures.Outcomes];
        var rightness = lesson.CutsOf(stroke);
        foreach (var node in stroke.Graph.Nodes.Skip(1).Where(_ => random.Happens(LinkShare)))
        {
            var (last, first) = (rightness[node.Index, 0], rightness[node.Index, 1]);
            targets[CutFeatures.Outcome(node, branchFirst: false)] = last;
            targets[CutFeatures.Outcome(node, branchFirst: true)] = first;
            targets[CutFeatures.NoCut] = Math.Max(0, 1 - last - first);
            CutFeatures.Describe(stroke, node, line, features);
            cuts.Add(features, targets);
        }
    }

    private void TeachLetters(List<Boundary> boundaries, StrokeLine line, Lesson lesson)
    {
        Span<float> features = stackalloc float[LetterFeatures.Count];
        Span<float> targets = stackalloc float[LetterOutputs.Count];
        var points = new List<StrokePoint>();
        for (var start = 0; start < boundaries.Count - 1; start++)
        {
            foreach (var (candidate, _) in Candidates.From(boundaries, start))
            {
                candidate.CollectPoints(points);
                var rightness = lesson.Judge(candidate, points, targets);
                if (random.Happens(rightness > 0 ? LetterShare : NonLetterShare))
                {
                    LetterFeatures.Describe(candidate, line, features);
                    letters.Add(features, targets);
                }
            }
        }
    }
}
