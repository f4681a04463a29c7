namespace ScanStation.Forms.Inks;

/// <summary>A part of a page with its print erased, and the marks that are left on it.</summary>
/// <param name="Tinted">Where a marker lay. The colour of the ink there is not its own.</param>
internal sealed record InkPatch(
    ColourImage Colour, GreyImage Lightness, IReadOnlyList<Blot> Marks, IReadOnlyList<PixelBox> Tinted)
{
    public bool IsTinted(Blot mark) => Tinted.Any(mark.Touches);

    public Hue HueOf(Region pixels) => Hue.Of(pixels, Colour, Lightness);
}
