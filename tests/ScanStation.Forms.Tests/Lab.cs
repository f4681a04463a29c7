using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Placing;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;

namespace ScanStation.Forms.Tests;

/// <summary>Imports a design from pictures, and reads scans by it.</summary>
internal sealed class Lab(string font = null) : IDisposable
{
    private readonly TempFolder folder = new();
    private PageFinder finder;

    public Typesetter Typesetter { get; } = new(font);

    public ImportedDesign Import(ImportOrder order)
    {
        var imported = DesignImport.Learn(order);
        if (imported.Refusal is { } refusal)
        {
            throw new FormException(refusal);
        }

        var pages = imported.Design.Pages;
        var known = pages.Select(page => new KnownPage("id", imported.Design, page, () => imported.Blanks[page]));
        finder = new PageFinder([.. known], _ => null);
        return imported;
    }

    /// <summary>Imports sheets of one page, with its prompts.</summary>
    public ImportedDesign Import(LabForm form, params ColourImage[] sheets)
    {
        var prompts = Prompts(string.Concat(form.Cells.Select((_, i) => $"ligative,{form.WordOf(i)},\n")));
        return Import(new ImportOrder("lab", [.. sheets.Select(Save)], prompts, LeftToRight: true, Pages: 1));
    }

    public PageSearch Find(ColourImage image) => finder.Find(new Scan(image), Overview.Of(image));

    /// <summary>Finds and reads a scan, and disposes it.</summary>
    public PageReading Read(ColourImage image)
    {
        using var scan = new Scan(image);
        var search = Find(image);
        Assert.True(search.Match is not null, $"{search.Problem}");
        return PageReading.Of(scan, search.Match);
    }

    /// <summary>Each cell must have its own prompt, and as ink its writer's stroke and nothing more.</summary>
    public void AssertReads(LabForm form, int writer, ColourImage image)
    {
        using var reading = Read(image);
        Assert.Null(reading.Damage);
        Assert.Equal(form.Cells.Select((_, i) => form.WordOf(i)), reading.Cells.Select(cut => cut.Cell.Text));
        Assert.All(reading.Cells, (cut, i) =>
        {
            var written = form.StrokeOf(writer, i).Select(place => MmBox.Around(place, 0.4, 0.4))
                .Aggregate((all, box) => all.Union(box));
            var pixelsPerMm = TestForms.PixelsPerMm * cut.Cell.Box.Width / form.Cells[i].Width;
            Assert.Equal(written.Width, cut.Strokes.Box.Width / pixelsPerMm, tolerance: 0.8);
            Assert.Equal(written.Height, cut.Strokes.Box.Height / pixelsPerMm, tolerance: 0.8);
        });
    }

    public List<Prompt> Prompts(string rows)
    {
        File.WriteAllText(folder["prompts.csv"], $"part,text,variant\n{rows}");
        return PromptsFile.Read(folder["prompts.csv"]);
    }

    /// <summary>Without a resolution that can be believed, so that the paper's shape must tell its size.</summary>
    public string Save(ColourImage image)
    {
        using (image)
        {
            var path = folder[$"{Guid.NewGuid()}.tif"];
            using var file = File.Create(path);
            TiffWriter.Write(image, new Resolution(72, 72), file);
            return path;
        }
    }

    public void Dispose()
    {
        Typesetter.Dispose();
        folder.Dispose();
    }
}
