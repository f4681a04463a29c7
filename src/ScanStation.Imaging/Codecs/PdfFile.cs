using PDFtoImage;
using PDFtoImage.Exceptions;
using SkiaSharp;

#pragma warning disable CA1416 // PDFium ships for Windows, Linux and macOS, which is everywhere that we run.

namespace ScanStation.Imaging.Codecs;

/// <summary>Draws pages as a viewer shows them, and a scan at its own pixels.</summary>
internal sealed class PdfFile : ImageFile
{
    /// <summary>PDFium is told a file's length in 32 bits.</summary>
    private const long LargestBytes = uint.MaxValue;

    private const double PointsPerInch = 72;
    private const double UsualPixelsPerPoint = 300 / PointsPerInch;

    /// <summary>A page longer than A3 is no paper size: its maker took the scan's pixels for points.</summary>
    private const double LongestPaperPoints = 1_300;

    private readonly string path;
    private readonly long length;

    public PdfFile(string path)
    {
        (this.path, length) = (path, LengthWithoutPadding(path));
        FrameCount = Read(stream => Conversion.GetPageCount(stream, leaveOpen: true));
        if (FrameCount == 0)
        {
            throw new UnreadableImageException(ImageFault.PdfEmpty);
        }
    }

    public override int FrameCount { get; }

    public override Scan ReadFrame(int index)
    {
        var (bitmap, dpi) = Read(stream => Draw(stream, index));
        using (bitmap)
        {
            return new Scan(Rgba.OnWhite(bitmap), Resolution.IfStated(dpi, dpi));
        }
    }

    /// <returns>With 0 DPI where the page has no paper's size.</returns>
    private (SKBitmap Bitmap, double Dpi) Draw(Stream stream, int index)
    {
        var points = Conversion.GetPageSize(stream, page: index, leaveOpen: true);
        var area = points.Width * points.Height;
        var isPaper = Math.Max(points.Width, points.Height) <= LongestPaperPoints;
        var usual = isPaper ? UsualPixelsPerPoint : 1;
        using var page = new PdfPage(path, index, points);
        if (page.IsDamaged)
        {
            throw new UnreadableImageException(ImageFault.PixelsDamaged);
        }

        var scale = page.PixelsPerPoint is { } own && own * own * area <= MaxPixels ? own : usual;
        scale = page.HasDrawings ? Math.Max(scale, usual) : scale;

        var (width, height) = ((long)Math.Round(points.Width * scale), (long)Math.Round(points.Height * scale));
        CheckSize(width, height);
        var options =
            new RenderOptions(Width: (int)width, Height: (int)height, WithAnnotations: true, WithFormFill: true);
        var bitmap = page is { PixelsPerPoint: not null, HasDrawings: false }
            ? page.DrawScan((int)width, (int)height)
            : Conversion.ToImage(stream, page: index, leaveOpen: true, options: options);
        return (bitmap, isPaper ? Math.Round(scale * PointsPerInch) : 0);
    }

    /// <summary>
    /// Copiers pad a file after its end. But more objects there are an addition that was cut short, and PDFium would
    /// draw what is left as if it were whole.
    /// </summary>
    private static long LengthWithoutPadding(string path)
    {
        const int overlap = 8;
        var mark = "%%EOF"u8;
        var buffer = new byte[1 << 16];
        using var file = File.OpenHandle(path);
        if (RandomAccess.GetLength(file) > LargestBytes)
        {
            throw new UnreadableImageException(ImageFault.TooLarge, (LargestBytes + 1) >> 30);
        }

        for (var end = RandomAccess.GetLength(file); end > overlap; end -= buffer.Length - overlap)
        {
            var start = Math.Max(0, end - buffer.Length);
            var block = buffer.AsSpan(0, RandomAccess.Read(file, buffer.AsSpan(0, (int)(end - start)), start));
            var at = block.LastIndexOf(mark);
            if (block[(at + 1)..].IndexOf(" obj"u8) >= 0)
            {
                break;
            }

            if (at >= 0)
            {
                return start + at + mark.Length;
            }
        }

        throw new UnreadableImageException(ImageFault.CutShort);
    }

    private T Read<T>(Func<Stream, T> read)
    {
        using var stream = new FileStart(path, length);
        using var alone = Pdfium.Turn.EnterScope();
        try
        {
            return read(stream);
        }
        catch (PdfPasswordProtectedException)
        {
            throw new UnreadableImageException(ImageFault.PdfLocked);
        }
        catch (PdfException)
        {
            throw new UnreadableImageException(ImageFault.PdfDamaged);
        }
    }

    private sealed class FileStart(string path, long length) : FileStream(path, FileMode.Open, FileAccess.Read)
    {
        public override long Length => length;
    }
}
