using ScanStation.Forms;
using ScanStation.Imaging;
using ScanStation.Scanning;

namespace ScanStation.Intake.Testing;

/// <summary>Measures the pages of a test, and keeps none of them.</summary>
internal sealed class TestReceiver(PaperSize paper) : IPageReceiver
{
    /// <summary>A page takes a few thousand calls at most. A driver that goes on has lost its way.</summary>
    private const int MostLines = 50_000;

    public ScannerSetup? Setup { get; private set; }

    public SheetTest? Sheet { get; private set; }

    public List<Message> Warnings { get; } = [];

    public List<string> Calls { get; } = [];

    public void Configured(ScannerSetup setup) => Setup = setup;

    public void Warn(ScanNotice warning) => Warnings.Add(warning.ToMessage());

    public void Trace(string line)
    {
        if (Calls.Count >= MostLines)
        {
            throw new ScanException(ScanFault.Driver, NoticeKind.EndlessPage);
        }

        if (line.StartsWith(CallLog.Answer, StringComparison.Ordinal) && Calls.Count > 0)
        {
            Calls[^1] += line;
        }
        else
        {
            Calls.Add(line);
        }
    }

    public void Keep(RawPage page)
    {
        using var scan = new Scan(new ColourImage(page.Width, page.Height), new Resolution(RawPage.Dpi, RawPage.Dpi));
        page.Pixels.CopyTo(scan.Image.Pixels);
        Measure(scan);
    }

    public int Keep(byte[] file, string extension)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var path = Path.Combine(folder.FullName, $"sheet.{extension}");
            File.WriteAllBytes(path, file);
            var picture = ImageFile.Open(path);
            for (var side = 0; side < Math.Min(2, picture.FrameCount); side++)
            {
                using var scan = picture.ReadFrame(side);
                Measure(scan);
            }

            return picture.FrameCount;
        }
        catch (UnreadableImageException)
        {
            throw new ScanException(ScanFault.Driver, NoticeKind.NotAPicture);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // Of a sheet's two sides, the one with the test sheet counts.
    private void Measure(Scan scan)
    {
        var side = SheetTest.Of(scan, paper.InMm());
        Sheet = Sheet is null || side.IsTestSheet ? side : Sheet;
    }
}
