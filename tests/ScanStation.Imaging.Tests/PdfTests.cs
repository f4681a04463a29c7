using System.Diagnostics;
using System.Text;
using ScanStation.Imaging.Codecs;

namespace ScanStation.Imaging.Tests;

public sealed class PdfTests : IDisposable
{
    private const int Width = 170;
    private const int Height = 233;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(300)]
    [InlineData(150)]
    [InlineData(72)]
    [InlineData(7)]
    public void A_scan_keeps_its_own_pixels_whatever_size_its_page_claims(double dpi)
    {
        var grey = Read(Pdf(dpi));

        Assert.Equal((Width, Height), (grey.Width, grey.Height));
        Assert.Equal(Chequers(), grey.Pixels);
    }

    [Fact]
    public void An_annotation_is_drawn()
    {
        var grey = Read(Pdf(300, annotation: "0.5 g 0 0 10 10 re f"));

        Assert.InRange(grey[20, Height - 20], 120, 135);
    }

    [Theory]
    [InlineData(0, 4_845)]
    [InlineData(0xFF, 200_000)]
    public void Padding_after_the_end_is_no_damage(byte filler, int count) =>
        Assert.Equal(Chequers(), Read([.. Pdf(300), .. Enumerable.Repeat(filler, count)]).Pixels);

    [Fact]
    public void An_addition_that_was_cut_short_is_damage()
    {
        var error = Assert.Throws<UnreadableImageException>(() => Read([.. Pdf(300), .. "8 0 obj\n<</Type/Ann"u8]));

        Assert.Equal(ImageFault.CutShort, error.Fault);
    }

    [SkippableTheory]
    [InlineData("exec sleep 60", "TooSlow")]
    [InlineData("kill -SEGV $$", "CrashesDecoder")]
    public void A_page_whose_decoder_hangs_or_dies_is_unreadable(string decoder, string fault)
    {
        var start = new ProcessStartInfo(Needs.Program("sh"), ["-c", decoder])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var file = new PdfApart("any.pdf", _ => start, TimeSpan.FromSeconds(fault == "TooSlow" ? 0.2 : 60));

        Assert.Equal(fault, $"{Assert.Throws<UnreadableImageException>(() => file.ReadFrame(0)).Fault}");
    }

    private static byte[] Chequers() =>
        [.. Enumerable.Range(0, Width * Height).Select(i => (byte)((i % Width + i / Width) % 2 * 255))];

    private static byte[] Pdf(double dpi, string annotation = "")
    {
        static string Stream(string entries, string data) =>
            $"<<{entries}/Length {data.Length}>>\nstream\n{data}\nendstream";

        var (width, height) = (Width * 72 / dpi, Height * 72 / dpi);
        var box = FormattableString.Invariant($"[0 0 {width:F2} {height:F2}]");
        string[] objects =
        [
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Kids[3 0 R]/Count 1>>",
            $"<</Type/Page/Parent 2 0 R/MediaBox{box}/Contents 4 0 R/Resources<</XObject<</I 5 0 R>>>>" +
                (annotation.Length > 0 ? "/Annots[6 0 R]>>" : ">>"),
            Stream("", FormattableString.Invariant($"{width:F2} 0 0 {height:F2} 0 0 cm /I Do")),
            Stream(
                $"/Subtype/Image/Width {Width}/Height {Height}/ColorSpace/DeviceGray/BitsPerComponent 8",
                Encoding.Latin1.GetString(Chequers())),
            $"<</Type/Annot/Subtype/Stamp/F 4/Rect{box}/AP<</N 7 0 R>>>>",
            Stream($"/Subtype/Form/BBox{box}", annotation),
        ];
        var (body, table) = ("%PDF-1.4\n", "xref\n0 8\n0000000000 65535 f \n");
        foreach (var (i, content) in objects.Index())
        {
            table += $"{body.Length:0000000000} 00000 n \n";
            body += $"{i + 1} 0 obj\n{content}\nendobj\n";
        }

        var trailer = $"trailer<</Size 8/Root 1 0 R>>\nstartxref\n{body.Length}\n%%EOF\n";
        return Encoding.Latin1.GetBytes(body + table + trailer);
    }

    private GreyImage Read(byte[] pdf)
    {
        File.WriteAllBytes(folder["scan.pdf"], pdf);
        return ImageFile.ReadGrey(folder["scan.pdf"]);
    }
}
