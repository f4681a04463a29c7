using System.Diagnostics;
using ScanStation.Imaging.Codecs;
using ScanStation.Imaging.Filters;

namespace ScanStation.Imaging;

/// <summary>A TIFF, PNG, JPEG or PDF file, told by its content. Several threads may read frames at once.</summary>
internal abstract class ImageFile
{
    /// <summary>Room for A3 at 600 DPI, which is 70 million.</summary>
    public const long MaxPixels = 80_000_000;

    public const int MaxSide = 30_000;

    public const int MaxFrames = 2_000;

    public const long MaxBytes = 16L << 30;

    /// <summary>Starts this program again. Where that is set, PDFs are drawn by <see cref="PdfApart"/>.</summary>
    public static Func<string[], ProcessStartInfo>? OwnProgram { get; set; }

    public abstract int FrameCount { get; }

    /// <exception cref="UnreadableImageException">The file is of another kind, damaged, or past a limit.</exception>
    public static ImageFile Open(string path)
    {
        Span<byte> start = stackalloc byte[4];
        using (var stream = File.OpenRead(path))
        {
            CheckLength(stream.Length);
            stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        }

        return KindOf(start) switch
        {
            "tif" => WithinLimit(new TiffFile(path)),
            "png" or "jpg" => new PngOrJpegFile(() => File.OpenRead(path)),
            "pdf" when OwnProgram is { } program => new PdfApart(Path.GetFullPath(path), program, PdfApart.UsualLimit),
            "pdf" => WithinLimit(new PdfFile(path)),
            _ => throw new UnreadableImageException(ImageFault.NotAPicture),
        };
    }

    /// <inheritdoc cref="Open(string)"/>
    public static ImageFile OpenTiff(FileInMemory tiff) => WithinLimit(new TiffFile(tiff.OpenRead));

    /// <summary>The usual extension of a file that starts with these bytes; null if it is not a kind we read.</summary>
    public static string? KindOf(ReadOnlySpan<byte> start) => start switch
    {
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => "tif",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "png",
        [0xFF, 0xD8, 0xFF, ..] => "jpg",
        [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => "pdf",
        _ => null,
    };

    /// <summary>Reads the first frame of a file as grey levels.</summary>
    public static GreyImage ReadGrey(string path) => Open(path).ReadFirstGrey();

    public static GreyImage ReadGreyPng(byte[] png)
    {
        ImageFile file = new PngOrJpegFile(() => new MemoryStream(png));
        return file.ReadFirstGrey();
    }

    public static void CheckLength(long bytes)
    {
        if (bytes == 0)
        {
            throw new UnreadableImageException(ImageFault.Empty);
        }

        if (bytes > MaxBytes)
        {
            throw new UnreadableImageException(ImageFault.TooLarge, MaxBytes >> 30);
        }
    }

    /// <param name="index">From 0.</param>
    /// <exception cref="UnreadableImageException">The frame is damaged, cut short, or past a limit.</exception>
    public abstract Scan ReadFrame(int index);

    /// <summary>Reads a frame that shows a sheet of paper, which is dark on light.</summary>
    public Scan ReadSheet(int index)
    {
        var scan = ReadFrame(index);
        OneBit.UndoNegative(scan.Image);
        return scan;
    }

    protected virtual GreyImage ReadFirstGrey()
    {
        using var scan = ReadFrame(0);
        return scan.Image.ToGrey();
    }

    protected static void CheckSize(long width, long height)
    {
        if (width <= 0 || height <= 0)
        {
            throw new UnreadableImageException(ImageFault.NoSize);
        }

        if (width * height > MaxPixels || Math.Max(width, height) > MaxSide)
        {
            throw new UnreadableImageException(ImageFault.TooManyPixels, width, height, MaxPixels / 1_000_000, MaxSide);
        }
    }

    protected static ImageFile WithinLimit(ImageFile file) => file.FrameCount <= MaxFrames
        ? file
        : throw new UnreadableImageException(ImageFault.TooManyPages, MaxFrames);
}
