using System.Text.Json;
using System.Text.Json.Serialization;
using ScanStation.Forms.Designs;
using SkiaSharp;

namespace ScanStation.Forms;

/// <summary>One copy of a design, for one writer.</summary>
internal sealed record Form(string Serial, int Variant, bool HasCode)
{
    /// <summary>Those that it was dealt from a corpus, by their cells' ids.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, string>? Texts { get; init; }

    public string? TextOf(Cell cell) => Texts?.GetValueOrDefault(cell.Id) ?? cell.Text;
}

/// <param name="Draw">In millimetres.</param>
internal sealed record DrawnPage(DesignPage Page, Action<SKCanvas> Draw);

/// <summary>Writes forms as a PDF, and the layout file that says where everything on its pages is.</summary>
internal static class FormsPdf
{
    private const float PointsPerMm = (float)(72 / Resolution.MmPerInch);

    public static void Write(PrintedDesign printed, IReadOnlyList<Form> forms, Stream file)
    {
        var pages =
            from one in PagesOf(printed.Design, forms)
            let serial = one.Form.HasCode ? one.Form.Serial : null
            select IsBlankSide(one.Page)
                ? new DrawnPage(one.Page, _ => { })
                : new DrawnPage(one.Page, canvas => printed.Draw(canvas, one.Page, serial, one.Form.Texts));
        WritePages(file, printed.Wording.Title.English, pages);
    }

    public static void WritePages(Stream file, string title, IEnumerable<DrawnPage> pages)
    {
        var about = SKDocumentPdfMetadata.Default with { Title = title, Creator = "ScanStation" };
        using var pdf = new MemoryStream();
        using (var document = SKDocument.CreatePdf(pdf, about))
        {
            foreach (var (page, draw) in pages)
            {
                var canvas = document.BeginPage((float)page.WidthMm * PointsPerMm, (float)page.HeightMm * PointsPerMm);
                canvas.Scale(PointsPerMm);
                draw(canvas);
                document.EndPage();
            }

            document.Close();
        }

        // Skia is kept from the file, because a full disk cannot be reported through its callbacks.
        pdf.WriteTo(file);
    }

    public static void WriteLayout(Design design, IReadOnlyList<Form> forms, Stream file)
    {
        var pages = PagesOf(design, forms).Select(printed => new
        {
            Form = printed.Form.Serial,
            printed.Page.Variant,
            printed.Page.Page,
            printed.Page.WidthMm,
            printed.Page.HeightMm,
            printed.Page.Marks,
            Cells = printed.Page.Cells.Select(cell => cell with { Text = printed.Form.TextOf(cell) }),
            printed.Page.Choices,
            Code = printed.Form.HasCode ? printed.Page.Code : null,
        });
        JsonSerializer.Serialize(file, new { Pages = pages }, DesignJson.Options);
    }

    /// <summary>
    /// A form with an odd number of pages ends with a blank side. Printed on both sides, its last sheet would otherwise
    /// carry the next writer's consent.
    /// </summary>
    public static List<DesignPage> SidesOf(Design design, Form form)
    {
        List<DesignPage> pages = [.. design.PagesOf(form.Variant)];
        var (variant, last, width, height) = (form.Variant, pages.Count, pages[^1].WidthMm, pages[^1].HeightMm);
        return last % 2 == 0 ? pages : [.. pages, new DesignPage(variant, last + 1, width, height, [], [], [])];
    }

    private static bool IsBlankSide(DesignPage page) => page.Marks.Count == 0;

    private static IEnumerable<(Form Form, DesignPage Page)> PagesOf(Design design, IEnumerable<Form> forms) =>
        forms.SelectMany(form => SidesOf(design, form).Select(page => (form, page)));
}
