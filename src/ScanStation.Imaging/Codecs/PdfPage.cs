using System.Drawing;
using SkiaSharp;

namespace ScanStation.Imaging.Codecs;

/// <summary>What one page of a PDF is made of. The caller holds <see cref="Pdfium.Turn"/>.</summary>
internal sealed class PdfPage : IDisposable
{
    private const int DeepestGroup = 8;

    private readonly nint document;
    private readonly nint page;
    private readonly SizeF points;

    public PdfPage(string path, int index, SizeF points)
    {
        this.points = points;
        document = Pdfium.LoadDocument(path, password: 0);
        page = document == 0 ? 0 : Pdfium.LoadPage(document, index);
        var parts = Enumerable.Range(0, page == 0 ? 0 : Pdfium.CountObjects(page))
            .SelectMany(i => PartsOf(Pdfium.GetObject(page, i), outerScale: 1, depth: 0))
            .ToList();
        var scans = parts.Where(part => part.Pixels > 0 && part.Area >= points.Width * points.Height / 2);
        PixelsPerPoint = scans.Max(scan => (double?)Math.Sqrt(scan.Pixels / scan.Area));
        var pictures = parts.Where(part => part.Kind == Pdfium.ImageKind).Select(part => part.Handle).ToList();
        IsDamaged = !pictures.TrueForAll(Decodes);
        HasDrawings = parts.Exists(part => part.Kind == Pdfium.PathKind) || Pdfium.CountAnnotations(page) > 0
            || pictures.Count > 1 || pictures.Exists(HasMask);
    }

    /// <summary>
    /// Whether it has a picture that PDFium would leave out, or draw with a hole, without a word.
    /// </summary>
    public bool IsDamaged { get; }

    /// <summary>Of the finest picture that covers most of the page; null where none does.</summary>
    public double? PixelsPerPoint { get; }

    /// <summary>
    /// Whether it may have finer detail than that picture: annotations, paths, or the layers and masks in which a
    /// copier's compact PDF keeps the ink.
    /// </summary>
    public bool HasDrawings { get; }

    /// <summary>
    /// Draws it a hair inside the bitmap. Otherwise rounding can make a scan one pixel larger, which blurs all of it.
    /// </summary>
    public SKBitmap DrawScan(int width, int height)
    {
        const float inset = 0.02f;
        var bitmap = new SKBitmap(width, height, SKColorType.Bgra8888, SKAlphaType.Premul);
        bitmap.Erase(SKColors.White);
        var target = Pdfium.CreateBitmap(width, height, Pdfium.BgraFormat, bitmap.GetPixels(), bitmap.RowBytes);
        var (across, down) = ((width - 2 * inset) / points.Width, (height - 2 * inset) / points.Height);
        Pdfium.Render(target, page, [across, 0, 0, down, inset, inset], [0, 0, width, height], flags: 0);
        Pdfium.DestroyBitmap(target);
        return bitmap;
    }

    public void Dispose()
    {
        Pdfium.ClosePage(page);
        Pdfium.CloseDocument(document);
    }

    private static bool Decodes(nint picture)
    {
        var bitmap = Pdfium.Decode(picture);
        Pdfium.DestroyBitmap(bitmap);
        var data = new byte[Pdfium.GetData(picture, [], default).Value];
        Pdfium.GetData(picture, data, new CULong((uint)data.Length));
        return bitmap != 0 && !(ImageFile.KindOf(data) == "jpg" && JpegDamage.IsIn(new MemoryStream(data)));
    }

    // PDFium does not tell a mask's size, but what a mask hides is clear.
    private unsafe bool HasMask(nint picture)
    {
        var bitmap = Pdfium.DecodeWithMask(document, page, picture);
        var length = bitmap == 0 ? 0 : Pdfium.GetStride(bitmap) / sizeof(uint) * Pdfium.GetHeight(bitmap);
        var pixels = new ReadOnlySpan<uint>(length == 0 ? null : (void*)Pdfium.GetBuffer(bitmap), length);
        var isClearSomewhere = pixels.ContainsAnyInRange(0u, 0x00FFFFFFu);
        Pdfium.DestroyBitmap(bitmap);
        return isClearSomewhere;
    }

    private static IEnumerable<Part> PartsOf(nint part, double outerScale, int depth)
    {
        var (kind, matrix) = (Pdfium.KindOf(part), new float[6]);
        var ownScale = Pdfium.GetMatrix(part, matrix) ? matrix[0] * matrix[3] - matrix[1] * matrix[2] : 1;
        if (kind == Pdfium.GroupKind && depth < DeepestGroup)
        {
            return Enumerable.Range(0, Math.Max(0, Pdfium.CountInGroup(part)))
                .SelectMany(i => PartsOf(Pdfium.GetInGroup(part, (nuint)i), outerScale * ownScale, depth + 1));
        }

        // A picture is drawn into a square of one unit.
        return kind == Pdfium.ImageKind && Pdfium.GetPixelSize(part, out var width, out var height)
            ? [new Part(part, kind, (double)width * height, Math.Abs(outerScale * ownScale))]
            : [new Part(part, kind, Pixels: 0, Area: 0)];
    }

    private sealed record Part(nint Handle, int Kind, double Pixels, double Area);
}
