using System.Globalization;
using BitMiracle.LibTiff.Classic;

namespace ScanStation.Imaging.Codecs;

/// <summary>Keeps what LibTiff would print, for the thread that caused it. LibTiff has one handler for all.</summary>
internal sealed class TiffErrors : TiffErrorHandler
{
    // LibTiff only warns of these and pads the picture, which would pass for a whole page.
    private static readonly string[] WarningsOfLoss = ["Premature", "Corrupt JPEG data: premature"];

    [ThreadStatic]
    private static string? first;

    static TiffErrors() => Tiff.SetErrorHandler(new TiffErrors());

    /// <summary>Returns this thread's first error since the last call, and forgets it.</summary>
    public static string? Take()
    {
        var error = first;
        first = null;
        return error;
    }

    public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) =>
        first ??= string.Format(CultureInfo.InvariantCulture, format, args);

    public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
    {
        var warning = string.Format(CultureInfo.InvariantCulture, format, args);
        if (WarningsOfLoss.Any(loss => warning.Contains(loss, StringComparison.Ordinal)))
        {
            first ??= warning;
        }
    }
}
