using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Features;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Paths;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Teaches the pixel network on the candidates that the other networks take for letters.</summary>
internal sealed class PixelTeacher(LetterModel model, Random random)
{
    // The candidates of one letter are much alike. Those that are no letter count as far as they pass for one.
    private const double LetterShare = 0.25;
    private const double LeastNonLetterShare = 0.004;

    /// <summary>Specimens are longer than most scans, and would crowd them out.</summary>
    private const double DrawnShare = 0.45;

    /// <summary>A scan whose letters fit worse than this on average is likely misaligned or miswritten.</summary>
    private const double WorstMeanMisfit = 3.5;

    /// <summary>Dots that were not found, but are this likely, have run into the letter or a neighbour.</summary>
    private const double HiddenDotsChance = 0.03;

    private readonly Variations variations = new(random);
    private readonly PixelTrainer trainer = new(model.Pixels, random);
    private readonly float[] picture = new float[LetterPicture.Count];
    private readonly float[] targets = new float[LetterOutputs.Count];

    public float LearningRate
    {
        get => trainer.LearningRate;
        set => trainer.LearningRate = value;
    }

    /// <summary>Teaches one random variation of a specimen.</summary>
    public void Teach(Specimen specimen)
    {
        var lesson = Lesson.Of(variations.Vary(specimen), crossingOut: [], random);
        var readings = new Lattice([lesson.Line], model).ReadingsFrom.SelectMany(from => from);
        Teach(lesson, readings.Where(_ => random.Happens(DrawnShare)));
    }

    /// <summary>Teaches a scan's own pixels, as the other networks align them.</summary>
    public void Teach(FittingSample scan)
    {
        var aligned = AlignedText.Fit(scan.Lines, scan.Text, scan.IsParagraph, model);
        var misfit = aligned.Written.Select(glyph => glyph.Misfit).DefaultIfEmpty().Average();
        if (aligned.Written.Count < aligned.Glyphs.Length || (misfit > WorstMeanMisfit && aligned.Glyphs.Length > 1))
        {
            return;
        }

        var readings = aligned.Lattice.ReadingsFrom.SelectMany(from => from).ToLookup(reading => reading.Line);
        foreach (var (index, line) in aligned.Lattice.Lines.Index())
        {
            Teach(LessonOf(aligned, line), readings[index], dotsOnly: scan.Joined is not null);
        }
    }

    private static Lesson LessonOf(AlignedText aligned, StrokeLine line)
    {
        var fragments = aligned.Written.Index()
            .SelectMany(glyph => glyph.Item.Fragments, (glyph, stroke) => (stroke, glyph.Index))
            .ToDictionary();
        var lesson = new Lesson(aligned.Glyphs, line, (stroke, node) =>
        {
            var glyph = fragments.GetValueOrDefault(stroke, aligned.Owners.Of(stroke, node.Index));
            return (glyph, glyph == StrokeOwners.Nobody ? StrokeRole.OneDot : StrokeRole.Body);
        });
        foreach (var (i, (glyph, reading, _)) in aligned.Written.Index())
        {
            // Whoever writes one letter alone hardly ever leaves out its dots.
            var isHidden = glyph.Mark.Kind == MarkKind.Dots
                && (reading.MarkChance(glyph.MarkClass) > HiddenDotsChance
                    || (aligned.Glyphs.Length == 1 && line.Strokes.Length > 1));
            lesson.HasMark[i] = aligned.Written[i].Marks.Count > 0 || isHidden;
        }

        return lesson;
    }

    private void Teach(Lesson lesson, IEnumerable<Reading> readings, bool dotsOnly = false)
    {
        var points = new List<StrokePoint>();
        foreach (var reading in readings)
        {
            reading.Candidate.CollectPoints(points);
            var rightness = lesson.Judge(reading.Candidate, points, targets);
            var isWhole = rightness == 1 && reading.Candidate is { From.Chance: > 0.5f, To.Chance: > 0.5f };
            var share = rightness > 0.5 ? LetterShare : LeastNonLetterShare + Math.Exp(reading.BestShapeScore);
            if ((rightness > 0.5 || !dotsOnly) && (isWhole || random.Happens(share)))
            {
                targets.AsSpan(dotsOnly ? LetterOutputs.Shapes : ..0).Clear();
                LetterPicture.Draw(reading.Candidate, lesson.Line, lesson.Owners, AnotherPose(), picture);
                trainer.Add(picture, targets);
            }
        }
    }

    private Matrix3x2 AnotherPose() =>
        Matrix3x2.CreateScale(Vector2.Exp(random.Offset(0.25) - new Vector2(0.03f)))
        * Matrix3x2.CreateSkew(random.Within(0.35), 0)
        * Matrix3x2.CreateRotation(random.Within(0.25))
        * Matrix3x2.CreateTranslation(random.Offset(0.06));
}
