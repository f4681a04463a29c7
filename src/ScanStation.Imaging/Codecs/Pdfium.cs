namespace ScanStation.Imaging.Codecs;

/// <summary>The calls to PDFium that PDFtoImage, which brings and starts it, does not offer.</summary>
internal static partial class Pdfium
{
    public const int PathKind = 2;
    public const int ImageKind = 3;
    public const int GroupKind = 5;
    public const int BgraFormat = 4;

    private const string Library = "pdfium";

    /// <summary>It may be used by one thread at a time.</summary>
    public static Lock Turn { get; } = new();

    [LibraryImport(Library, EntryPoint = "FPDF_LoadDocument", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint LoadDocument(string path, nint password);

    [LibraryImport(Library, EntryPoint = "FPDF_CloseDocument")]
    public static partial void CloseDocument(nint document);

    [LibraryImport(Library, EntryPoint = "FPDF_LoadPage")]
    public static partial nint LoadPage(nint document, int index);

    [LibraryImport(Library, EntryPoint = "FPDF_ClosePage")]
    public static partial void ClosePage(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_GetAnnotCount")]
    public static partial int CountAnnotations(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_CountObjects")]
    public static partial int CountObjects(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_GetObject")]
    public static partial nint GetObject(nint page, int index);

    [LibraryImport(Library, EntryPoint = "FPDFFormObj_CountObjects")]
    public static partial int CountInGroup(nint group);

    [LibraryImport(Library, EntryPoint = "FPDFFormObj_GetObject")]
    public static partial nint GetInGroup(nint group, nuint index);

    [LibraryImport(Library, EntryPoint = "FPDFPageObj_GetType")]
    public static partial int KindOf(nint part);

    [LibraryImport(Library, EntryPoint = "FPDFPageObj_GetMatrix")]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool GetMatrix(nint part, Span<float> matrix);

    [LibraryImport(Library, EntryPoint = "FPDFImageObj_GetImagePixelSize")]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool GetPixelSize(nint image, out uint width, out uint height);

    [LibraryImport(Library, EntryPoint = "FPDFBitmap_CreateEx")]
    public static partial nint CreateBitmap(int width, int height, int format, nint pixels, int stride);

    [LibraryImport(Library, EntryPoint = "FPDFBitmap_Destroy")]
    public static partial void DestroyBitmap(nint bitmap);

    [LibraryImport(Library, EntryPoint = "FPDF_RenderPageBitmapWithMatrix")]
    public static partial void Render(
        nint bitmap, nint page, ReadOnlySpan<float> matrix, ReadOnlySpan<float> clip, int flags);

    [LibraryImport(Library, EntryPoint = "FPDFImageObj_GetBitmap")]
    public static partial nint Decode(nint image);

    [LibraryImport(Library, EntryPoint = "FPDFImageObj_GetRenderedBitmap")]
    public static partial nint DecodeWithMask(nint document, nint page, nint image);

    [LibraryImport(Library, EntryPoint = "FPDFImageObj_GetImageDataDecoded")]
    public static partial CULong GetData(nint image, Span<byte> buffer, CULong length);

    [LibraryImport(Library, EntryPoint = "FPDFBitmap_GetBuffer")]
    public static partial nint GetBuffer(nint bitmap);

    [LibraryImport(Library, EntryPoint = "FPDFBitmap_GetStride")]
    public static partial int GetStride(nint bitmap);

    [LibraryImport(Library, EntryPoint = "FPDFBitmap_GetHeight")]
    public static partial int GetHeight(nint bitmap);
}
