using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Alignment;

/// <summary>
/// A candidate letter with how well it would do as each glyph. Scores are natural logarithms of chances.
/// </summary>
internal sealed class Reading
{
    /// <summary>Writers lift the pen or run on, so a letter may look like another shape of its own group.</summary>
    private const float OtherShapeShare = 0.1f;

    /// <summary>A hand that the model has not met still makes whole letters.</summary>
    private const float AnyLetterShare = 0.002f;

    /// <summary>Dots are often left out, and sometimes miscounted or misplaced.</summary>
    private const float MissingMarkShare = 0.3f;
    private const float WrongMarkShare = 0.03f;

    /// <summary>The pixel network's weight in a closer look. The letter network has the rest.</summary>
    private const float PixelShare = 0.55f;

    // A digit that the model does not know is any whole stroke, or failing that a few, or part of one.
    private const float DigitCost = 1;
    private const float DigitCutCost = 5;

    private static readonly int[] FirstOfFamily =
    [
        .. Enumerable.Range(0, GlyphClasses.ShapeCount).Select(shape => Enumerable.Range(0, shape + 1)
            .First(other => GlyphClasses.FamilyOf(other) == GlyphClasses.FamilyOf(shape))),
    ];

    private static readonly int MarkScores = GlyphClasses.ShapeCount;
    private static readonly int MarkChances = MarkScores + GlyphClasses.MarkCount;

    /// <summary>Of the shapes, of the marks as a writer may make them, and then the marks' plain chances.</summary>
    private readonly float[] scores = new float[MarkChances + GlyphClasses.MarkCount];

    /// <param name="outputs">The letter network's, which are overwritten.</param>
    public Reading(Candidate candidate, int start, int end, Span<float> outputs)
    {
        (Candidate, Start, End) = (candidate, start, end);
        TakingCost = PathCosts.Taking(candidate);
        var crossing = outputs[LetterOutputs.Crossing];
        var against = crossing[1 - LetterOutputs.CrossedOut] - crossing[LetterOutputs.CrossedOut];
        CrossedOutChance = 1 / (1 + MathF.Exp(against));
        SetScores(outputs);
    }

    public Candidate Candidate { get; }

    public int Line => Candidate.Strokes[0].Line;

    // The numbers of the lattice's boundaries at which it starts and ends.
    public int Start { get; }

    public int End { get; }

    /// <summary>Its score as the shape that it is most like.</summary>
    public float BestShapeScore { get; private set; }

    public float CrossedOutChance { get; }

    /// <inheritdoc cref="PathCosts.Taking"/>
    public float TakingCost { get; }

    /// <summary>Whether the pixel network has had its say.</summary>
    public bool IsSeenClosely { get; private set; }

    public float ShapeScore(Glyph glyph) => scores[glyph.ShapeClass];

    /// <summary>The chance that these dots, and no others, are on the paper.</summary>
    public float MarkChance(int markClass) => scores[MarkChances + markClass];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Score(Glyph glyph) => scores[glyph.ShapeClass] + scores[MarkScores + glyph.MarkClass];

    /// <summary>For each of many glyphs, the cost of a way that ends with it as that glyph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteCosts(
        ReadOnlySpan<(int Shape, int Mark)> glyphs, ReadOnlySpan<float> gaps, ReadOnlySpan<float> before,
        Span<float> costs)
    {
        var (ofShapes, taking) = (scores, TakingCost);
        var ofMarks = scores.AsSpan(MarkScores);
        for (var i = 0; i < costs.Length; i++)
        {
            costs[i] = before[i] + (taking + gaps[i] - (ofShapes[glyphs[i].Shape] + ofMarks[glyphs[i].Mark]));
        }
    }

    /// <summary>Scores it again by both networks' outputs, which are overwritten.</summary>
    public void SeeClosely(Span<float> ofLetters, Span<float> ofPixels)
    {
        TensorPrimitives.Lerp(ofLetters[..ofPixels.Length], ofPixels, PixelShare, ofPixels);
        SetScores(ofPixels);
        IsSeenClosely = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetScores(Span<float> outputs)
    {
        var shapes = outputs[LetterOutputs.Shapes];
        var marks = outputs[LetterOutputs.Marks];
        Network.Softmax(shapes);
        Network.Softmax(marks);

        Span<float> families = stackalloc float[shapes.Length];
        for (var shape = 0; shape < shapes.Length; shape++)
        {
            families[FirstOfFamily[shape]] += shapes[shape];
        }

        var anyLetter = AnyLetterShare * TensorPrimitives.Sum<float>(shapes[1..]);
        for (var shape = 0; shape < shapes.Length; shape++)
        {
            scores[shape] = float.Lerp(shapes[shape], families[FirstOfFamily[shape]], OtherShapeShare) + anyLetter;
        }

        for (var mark = 0; mark < marks.Length; mark++)
        {
            var chance = marks[mark] + (mark == Glyph.NoMark ? 0 : MissingMarkShare * marks[Glyph.NoMark]);
            scores[MarkScores + mark] = float.Lerp(chance, 1, WrongMarkShare);
        }

        TensorPrimitives.Log(scores.AsSpan(..MarkChances), scores);
        marks.CopyTo(scores.AsSpan(MarkChances));
        BestShapeScore = TensorPrimitives.Max<float>(scores.AsSpan(1..shapes.Length));
        var isCut = (Candidate.From.Node ?? Candidate.To.Node) is not null;
        scores[Glyph.NoLetter] = -DigitCost * Candidate.Strokes.Length - (isCut ? DigitCutCost : 0);
    }
}
