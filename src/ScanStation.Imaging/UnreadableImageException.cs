namespace ScanStation.Imaging;

internal enum ImageFault
{
    NotAPicture,
    Empty,
    TooLarge,
    TooManyPages,
    TooManyPixels,
    NoSize,
    CutShort,
    CutShortFromHere,
    HeaderDamaged,
    PixelsDamaged,
    TiffUnopenable,
    TiffDamaged,
    TiffPixelsDamaged,
    TiffUnsupported,
    PdfEmpty,
    PdfLocked,
    PdfDamaged,
    CrashesDecoder,
    TooSlow,
    OriginalRemoved,
}

/// <summary>A file or frame that cannot be decoded.</summary>
/// <param name="details">Sizes and limits, or the decoder's own words.</param>
internal sealed class UnreadableImageException(ImageFault fault, params object?[] details)
    : Exception(string.Join(' ', [fault, .. details]))
{
    public ImageFault Fault => fault;

    public IReadOnlyList<object?> Details => details;
}
