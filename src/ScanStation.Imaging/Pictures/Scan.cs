namespace ScanStation.Imaging.Pictures;

/// <summary>One decoded frame of an image file, turned as its orientation tag asks.</summary>
/// <param name="Resolution">What the file claims, which may be wrong; null where it does not say.</param>
internal sealed record Scan(ColourImage Image, Resolution? Resolution = null) : IDisposable
{
    public void Dispose() => Image.Dispose();
}

internal readonly record struct Resolution(double AcrossDpi, double DownDpi)
{
    public const double MmPerInch = 25.4;

    public static Resolution? IfStated(double acrossDpi, double downDpi) =>
        acrossDpi > 1 && downDpi > 1 ? new Resolution(acrossDpi, downDpi) : null;
}
