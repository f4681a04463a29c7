using PDFtoImage;
using PDFtoImage.Exceptions;

#pragma warning disable CA1416 // PDFium ships for Windows, Linux and macOS, which is everywhere that we run.

namespace ScanStation.Imaging.Codecs;

internal sealed class PdfFile : ImageFile
{
    private const double PointsPerInch = 72;
    private const double Dpi = 300;

    /// <summary>A page longer than A3 is no paper size: its maker took the scan's pixels for points.</summary>
    private const double LongestPaperPoints = 1_300;

    private readonly string path;

    public PdfFile(string path)
    {
        this.path = path;
        FrameCount = Read(stream =>
        {
            CheckEnd(stream);
            return Conversion.GetPageCount(stream, leaveOpen: true);
        });
        if (FrameCount == 0)
        {
            throw new UnreadableImageException("the PDF has no pages");
        }
    }

    public override int FrameCount { get; }

    public override Scan ReadFrame(int index) => Read(stream =>
    {
        var points = Conversion.GetPageSize(stream, page: index, leaveOpen: true);
        var isPaper = Math.Max(points.Width, points.Height) <= LongestPaperPoints;
        var pixelsPerPoint = isPaper ? Dpi / PointsPerInch : 1;
        var width = (long)Math.Round(points.Width * pixelsPerPoint);
        var height = (long)Math.Round(points.Height * pixelsPerPoint);
        CheckSize(width, height);
        var options = new RenderOptions(Width: (int)width, Height: (int)height);
        using var bitmap = Conversion.ToImage(stream, page: index, leaveOpen: true, options: options);
        return new Scan(Rgba.OnWhite(bitmap), isPaper ? new Resolution(Dpi, Dpi) : null);
    });

    // PDFium mends a file that was cut short and draws what is left, which would pass for a whole page.
    private static void CheckEnd(Stream stream)
    {
        var tail = new byte[Math.Min(4_096, stream.Length)];
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);
        stream.Position = 0;
        if (tail.AsSpan().IndexOf("%%EOF"u8) < 0)
        {
            throw new UnreadableImageException("the file is cut short");
        }
    }

    private T Read<T>(Func<Stream, T> read)
    {
        using var stream = File.OpenRead(path);
        try
        {
            return read(stream);
        }
        catch (PdfPasswordProtectedException error)
        {
            throw new UnreadableImageException("the PDF needs a password", error) { Cure = "Save it without one" };
        }
        catch (PdfException error)
        {
            throw new UnreadableImageException("the PDF is damaged", error);
        }
    }
}
