using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Paths;

/// <summary>
/// A candidate letter with how well it would do as each glyph. Scores are natural logarithms of chances.
/// </summary>
internal sealed class Reading
{
    /// <summary>The pixel network's weight in a closer look. The letter network has the rest.</summary>
    private const float PixelShare = 0.55f;

    // A digit that the model does not know is any whole stroke, or failing that a few, or part of one.
    private const float DigitCost = 1;
    private const float DigitCutCost = 5;

    /// <summary>Its <see cref="ScoreSheet"/> lies in an array with those of others.</summary>
    private readonly float[] sheets;
    private readonly int ofShapes;
    private readonly int ofMarks;

    /// <param name="outputs">The letter network's, which are overwritten.</param>
    /// <param name="sheet">Room for its scores.</param>
    public Reading(Candidate candidate, int start, int end, Span<float> outputs, ArraySegment<float> sheet)
    {
        (sheets, ofShapes, ofMarks) = (sheet.Array!, sheet.Offset, sheet.Offset + ScoreSheet.Marks);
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

    public float ShapeScore(Glyph glyph) => sheets[ofShapes + glyph.ShapeClass];

    /// <summary>The chance that these dots, and no others, are on the paper.</summary>
    public float MarkChance(int markClass) => sheets[ofShapes + ScoreSheet.MarkChances + markClass];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Score(Glyph glyph) => sheets[ofShapes + glyph.ShapeClass] + sheets[ofMarks + glyph.MarkClass];

    /// <summary>For each of many glyphs, the cost of a way that ends with it as that glyph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteCosts(
        ReadOnlySpan<(int Shape, int Mark)> glyphs, ReadOnlySpan<float> gaps, ReadOnlySpan<float> before,
        Span<float> costs)
    {
        // A glyph's classes always lie within the scores, and checking that would take as long as all the rest.
        ref var shapes = ref sheets[ofShapes];
        ref var marks = ref sheets[ofMarks];
        var taking = TakingCost;
        glyphs = glyphs[..costs.Length];
        for (var i = 0; i < glyphs.Length; i++)
        {
            costs[i] = Unsafe.Add(ref shapes, glyphs[i].Shape) + Unsafe.Add(ref marks, glyphs[i].Mark);
        }

        var done = 0;
        for (; done + Vector<float>.Count <= costs.Length; done += Vector<float>.Count)
        {
            var own = new Vector<float>(taking) + new Vector<float>(gaps[done..]) - new Vector<float>(costs[done..]);
            (new Vector<float>(before[done..]) + own).CopyTo(costs[done..]);
        }

        for (; done < costs.Length; done++)
        {
            costs[done] = before[done] + (taking + gaps[done] - costs[done]);
        }
    }

    /// <summary>Scores it again by both networks' outputs, which are overwritten.</summary>
    public void SeeClosely(Span<float> ofLetters, Span<float> ofPixels)
    {
        for (var i = 0; i < ofPixels.Length; i++)
        {
            ofPixels[i] = float.Lerp(ofLetters[i], ofPixels[i], PixelShare);
        }

        SetScores(ofPixels);
        IsSeenClosely = true;
    }

    private void SetScores(Span<float> outputs)
    {
        var scores = sheets.AsSpan(ofShapes, ScoreSheet.Length);
        BestShapeScore = ScoreSheet.Fill(scores, outputs);
        var isCut = (Candidate.From.Node ?? Candidate.To.Node) is not null;
        scores[Glyph.NoLetter] = -DigitCost * Candidate.Strokes.Length - (isCut ? DigitCutCost : 0);
    }
}
