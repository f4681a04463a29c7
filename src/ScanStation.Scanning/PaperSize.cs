namespace ScanStation.Scanning;

internal enum PaperSize
{
    A4,
    Letter,
    Legal,
    A3,
}

internal static class PaperSizes
{
    public const double MmPerInch = 25.4;

    public static (double Width, double Height) InMm(this PaperSize paper) => paper switch
    {
        PaperSize.Letter => (215.9, 279.4),
        PaperSize.Legal => (215.9, 355.6),
        PaperSize.A3 => (297, 420),
        _ => (210, 297),
    };
}
