using System.Runtime.Intrinsics;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Networks;

namespace ScanStation.Handwriting.Paths;

/// <summary>
/// Turns a network's outputs into a <see cref="Reading"/>'s scores. A sheet has those of the shapes, those of the marks
/// as a writer may make them, and then the marks' plain chances.
/// </summary>
internal static class ScoreSheet
{
    /// <summary>Writers lift the pen or run on, so a letter may look like another shape of its own group.</summary>
    private const float OtherShapeShare = 0.1f;

    /// <summary>A hand that the model has not met still makes whole letters.</summary>
    private const float AnyLetterShare = 0.002f;

    /// <summary>Dots are often left out, and sometimes miscounted or misplaced.</summary>
    private const float MissingMarkShare = 0.3f;
    private const float WrongMarkShare = 0.03f;

    private static readonly int[] FirstOfFamily =
    [
        .. Enumerable.Range(0, GlyphClasses.ShapeCount).Select(shape => Enumerable.Range(0, shape + 1)
            .First(other => GlyphClasses.FamilyOf(other) == GlyphClasses.FamilyOf(shape))),
    ];

    /// <summary>Where the marks' scores start.</summary>
    public static int Marks { get; } = GlyphClasses.ShapeCount;

    public static int MarkChances { get; } = Marks + GlyphClasses.MarkCount;

    /// <summary>In whole vectors.</summary>
    public static int Length { get; } = Network.RoundUp(MarkChances + GlyphClasses.MarkCount);

    /// <summary>Returns the score of the likeliest shape of a letter.</summary>
    /// <param name="outputs">They are overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Fill(Span<float> sheet, Span<float> outputs)
    {
        var firstOfFamily = FirstOfFamily;
        var shapes = outputs[..firstOfFamily.Length];
        var marks = outputs[LetterOutputs.Marks];
        Chances.FromScores(shapes);
        Chances.FromScores(marks);

        Span<float> families = stackalloc float[shapes.Length];
        for (var shape = 0; shape < shapes.Length; shape++)
        {
            families[firstOfFamily[shape]] += shapes[shape];
        }

        var anyLetter = AnyLetterShare * SumOf(shapes[(Glyph.NoLetter + 1)..]);
        for (var shape = 0; shape < shapes.Length; shape++)
        {
            sheet[shape] = shapes[shape] * (1 - OtherShapeShare)
                + families[firstOfFamily[shape]] * OtherShapeShare + anyLetter;
        }

        for (var mark = 0; mark < marks.Length; mark++)
        {
            var chance = marks[mark] + (mark == Glyph.NoMark ? 0 : MissingMarkShare * marks[Glyph.NoMark]);
            sheet[shapes.Length + mark] = float.Lerp(chance, 1, WrongMarkShare);
        }

        var best = TakeLogarithms(sheet[..Network.RoundUp(shapes.Length + marks.Length)], shapes.Length);
        marks.CopyTo(sheet[(shapes.Length + marks.Length)..]);
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float SumOf(ReadOnlySpan<float> chances)
    {
        var sums = Vector256<float>.Zero;
        foreach (var vector in MemoryMarshal.Cast<float, Vector256<float>>(chances))
        {
            sums += vector;
        }

        var sum = Vector256.Sum(sums);
        foreach (var chance in chances[(chances.Length & -Vector256<float>.Count)..])
        {
            sum += chance;
        }

        return sum;
    }

    /// <summary>Returns the highest among the shapes of letters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float TakeLogarithms(Span<float> chances, int shapes)
    {
        var (best, places) = (Vector512.Create(float.MinValue), Vector512<uint>.Indices - Vector512<uint>.One);
        foreach (ref var vector in MemoryMarshal.Cast<float, Vector512<float>>(chances))
        {
            vector = Chances.Log(vector);
            var isLetter = Vector512.LessThan(places, Vector512.Create((uint)shapes - 1)).AsSingle();
            best = Vector512.MaxNative(best, Vector512.ConditionalSelect(isLetter, vector, best));
            places += Vector512.Create((uint)Vector512<uint>.Count);
        }

        return Chances.HighestOf(best);
    }
}
