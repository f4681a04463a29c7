using ScanStation.Imaging;

namespace ScanStation.Forms;

/// <summary>Words for a picture that cannot be decoded.</summary>
internal static class ImageFaults
{
    public static Message Cause(this UnreadableImageException error) => Message.Of(error.Fault, error.Details);

    public static Message Cure(this UnreadableImageException error) => error.Fault switch
    {
        ImageFault.NotAPicture => Say.CureOtherKind,
        ImageFault.TooLarge or ImageFault.TooManyPages => Say.CureSplit,
        ImageFault.TooManyPixels => Say.CureReduce,
        ImageFault.TiffUnsupported => Say.CureOrdinaryTiff,
        ImageFault.PdfLocked => Say.CureNoPassword,
        ImageFault.CrashesDecoder or ImageFault.TooSlow => Say.CureCrash,
        _ => Say.CureCopyAgain,
    };
}
