using System.Numerics.Tensors;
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

    private static readonly int[] FirstOfGroup =
    [
        .. Enumerable.Range(0, Glyph.ShapeCount).Select(shape =>
            Enumerable.Range(0, shape + 1).First(other => Glyph.GroupOf(other) == Glyph.GroupOf(shape))),
    ];

    /// <summary>Of the shapes, of the marks as a writer may make them, and then the marks' plain chances.</summary>
    private readonly float[] scores = new float[Glyph.ShapeCount + 2 * Glyph.MarkCount];

    /// <param name="outputs">The letter network's, which are overwritten.</param>
    public Reading(Candidate candidate, int end, Span<float> outputs)
    {
        (Candidate, End) = (candidate, end);
        var shapes = outputs[LetterOutputs.Shapes];
        var marks = outputs[LetterOutputs.Marks];
        var crossing = outputs[LetterOutputs.Crossing];
        Network.Softmax(shapes);
        Network.Softmax(marks);
        Network.Softmax(crossing);
        CrossedOutChance = crossing[LetterOutputs.CrossedOut];
        Span<float> groups = stackalloc float[shapes.Length];
        for (var shape = 0; shape < shapes.Length; shape++)
        {
            groups[FirstOfGroup[shape]] += shapes[shape];
        }

        var anyLetter = AnyLetterShare * TensorPrimitives.Sum<float>(shapes[1..]);
        for (var shape = 0; shape < shapes.Length; shape++)
        {
            scores[shape] = float.Lerp(shapes[shape], groups[FirstOfGroup[shape]], OtherShapeShare) + anyLetter;
        }

        for (var mark = 0; mark < marks.Length; mark++)
        {
            var chance = marks[mark] + (mark == Glyph.NoMark ? 0 : MissingMarkShare * marks[Glyph.NoMark]);
            scores[shapes.Length + mark] = float.Lerp(chance, 1, WrongMarkShare);
        }

        TensorPrimitives.Log(scores.AsSpan(..^marks.Length), scores);
        marks.CopyTo(scores.AsSpan(^marks.Length));
        BestShapeScore = TensorPrimitives.Max<float>(scores.AsSpan(1..shapes.Length));
    }

    public Candidate Candidate { get; }

    public int Line => Candidate.Strokes[0].Line;

    /// <summary>The number of the lattice's boundary at which it ends.</summary>
    public int End { get; }

    /// <summary>Its score as the shape that it is most like.</summary>
    public float BestShapeScore { get; }

    public float CrossedOutChance { get; }

    public float ShapeScore(Glyph glyph) => scores[glyph.ShapeClass];

    /// <summary>The chance that the glyph's dots, and no others, are on the paper.</summary>
    public float MarkChance(int markClass) => scores[Glyph.ShapeCount + Glyph.MarkCount + markClass];

    public float Score(Glyph glyph) => scores[glyph.ShapeClass] + scores[Glyph.ShapeCount + glyph.MarkClass];
}
