using System.Runtime.InteropServices;

namespace ScanStation.Imaging.Codecs;

/// <summary>What a PDF's page is made of. PDFtoImage does not tell, so its PDFium is asked directly.</summary>
/// <param name="PixelsPerPoint">Of the finest picture that covers most of the page; null where none does.</param>
/// <param name="HasDrawings">Whether it has annotations or paths, which have no pixels of their own.</param>
internal sealed partial record PdfContents(double? PixelsPerPoint, bool HasDrawings)
{
    private const string Library = "pdfium";
    private const int PathKind = 2;
    private const int ImageKind = 3;
    private const int GroupKind = 5;
    private const int DeepestGroup = 8;

    /// <summary>The caller has started PDFium, and keeps other threads out of it.</summary>
    public static PdfContents Of(string path, int index, double pageArea)
    {
        var document = LoadDocument(path, password: 0);
        var page = document == 0 ? 0 : LoadPage(document, index);
        try
        {
            var parts = Enumerable.Range(0, page == 0 ? 0 : CountObjects(page))
                .SelectMany(i => PartsOf(GetObject(page, i), outerScale: 1, depth: 0))
                .ToList();
            var scans = parts.Where(part => part.Pixels > 0 && part.Area >= pageArea / 2);
            return new PdfContents(
                scans.Max(scan => (double?)Math.Sqrt(scan.Pixels / scan.Area)),
                parts.Exists(part => part.Kind == PathKind) || (page != 0 && CountAnnotations(page) > 0));
        }
        finally
        {
            ClosePage(page);
            CloseDocument(document);
        }
    }

    private static IEnumerable<(int Kind, double Pixels, double Area)> PartsOf(nint part, double outerScale, int depth)
    {
        var kind = KindOf(part);
        var matrix = new float[6];
        var areaScale = outerScale * (GetMatrix(part, matrix) ? matrix[0] * matrix[3] - matrix[1] * matrix[2] : 1);
        if (kind == GroupKind && depth < DeepestGroup)
        {
            return Enumerable.Range(0, Math.Max(0, CountInGroup(part)))
                .SelectMany(i => PartsOf(GetInGroup(part, (nuint)i), areaScale, depth + 1));
        }

        // A picture is drawn into a square of one unit.
        return kind == ImageKind && GetPixelSize(part, out var width, out var height)
            ? [(kind, (double)width * height, Math.Abs(areaScale))]
            : [(kind, 0, 0)];
    }

    [LibraryImport(Library, EntryPoint = "FPDF_LoadDocument", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint LoadDocument(string path, nint password);

    [LibraryImport(Library, EntryPoint = "FPDF_CloseDocument")]
    private static partial void CloseDocument(nint document);

    [LibraryImport(Library, EntryPoint = "FPDF_LoadPage")]
    private static partial nint LoadPage(nint document, int index);

    [LibraryImport(Library, EntryPoint = "FPDF_ClosePage")]
    private static partial void ClosePage(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_GetAnnotCount")]
    private static partial int CountAnnotations(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_CountObjects")]
    private static partial int CountObjects(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_GetObject")]
    private static partial nint GetObject(nint page, int index);

    [LibraryImport(Library, EntryPoint = "FPDFFormObj_CountObjects")]
    private static partial int CountInGroup(nint group);

    [LibraryImport(Library, EntryPoint = "FPDFFormObj_GetObject")]
    private static partial nint GetInGroup(nint group, nuint index);

    [LibraryImport(Library, EntryPoint = "FPDFPageObj_GetType")]
    private static partial int KindOf(nint part);

    [LibraryImport(Library, EntryPoint = "FPDFPageObj_GetMatrix")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetMatrix(nint part, Span<float> matrix);

    [LibraryImport(Library, EntryPoint = "FPDFImageObj_GetImagePixelSize")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetPixelSize(nint image, out uint width, out uint height);
}
