using ScanStation.Handwriting.Layout;

namespace ScanStation.Handwriting;

/// <summary>The handwriting of one sample, lifted off its paper.</summary>
/// <param name="Text">What the writer was asked to write. Without an Arabic text, there are no letters.</param>
internal sealed record PromptedInk(Writing Writing, string? Text, bool IsParagraph)
{
    /// <summary>Whether a person read the text off the ink, so that none of it may be left out of a label.</summary>
    public bool IsTyped { get; init; }

    /// <param name="ink">Dark handwriting on light paper. It is not needed afterwards.</param>
    public static PromptedInk Of(GreyImage ink, string? text, bool isParagraph) =>
        new(InkFinder.Find(ink), text, isParagraph);
}
