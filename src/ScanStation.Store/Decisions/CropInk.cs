namespace ScanStation.Store.Decisions;

/// <summary>A sample's ink among all the marks on its crop, erased and dropped ones included.</summary>
/// <param name="readCrop">Gives the colour crop in grey. It is called only for a sample that has repairs.</param>
internal sealed class CropInk(Region ink, Func<GreyImage> readCrop)
{
    private Region Marks => field ??= Region.Union([InkRepairs.MarksOn(readCrop()), ink]);

    /// <summary>
    /// The ink that is left of what a person marked; null where any mask has none. The masks are looked for among all
    /// the marks, or one whose ink was erased would settle on another stroke.
    /// </summary>
    public Region[]? Locate(params Region[] masks)
    {
        var found = MaskFit.Onto(Marks, masks)?.Select(mask => mask.Without(mask.Without(ink))).ToArray();
        return found?.All(part => part.Area > 0) == true ? found : null;
    }
}
