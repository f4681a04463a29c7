namespace ScanStation.Handwriting.Model.Glyphs;

/// <summary>The letter network's three answers, each a run of its outputs whose chances add up to one.</summary>
internal static class LetterOutputs
{
    /// <summary>Within <see cref="Crossing"/>, the output that means yes.</summary>
    public const int CrossedOut = 1;

    public static Range Shapes { get; } = ..GlyphClasses.ShapeCount;

    public static Range Marks { get; } = Shapes.End..(Shapes.End.Value + GlyphClasses.MarkCount);

    public static Range Crossing { get; } = Marks.End..(Marks.End.Value + 2);

    public static int Count => Crossing.End.Value;
}
