using BitMiracle.LibTiff.Classic;
using ClosedXML.Excel;
using ScanStation.Forms;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.Testing;
using ScanStation.TestStations;
using SkiaSharp;

namespace ScanStation.Benchmarks.Trust;

/// <summary>Generates a station, and one sound file of each kind that the commands read.</summary>
internal static class SoundFiles
{
    private const string Prompts =
        "part,text,variant\nligative,بحر,1\nligative,سم لا,2\nunligative,شمس ١٢,\nisolated,ع,\n";

    public static void Write(string folder)
    {
        string PathOf(string name) => Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        using var test = new TestStation(new PromptSet([["بحر", "سم"]], [], []));
        var (writer, serial) = test.NewForm();
        using var page = new Scan(writer.Scan(1, dpi: 75));
        WriteScans(page, PathOf);
        using (var pdf = File.Create(PathOf("printed.pdf")))
        {
            FormsPdf.Write(test.Printed, [new Form(serial, 1, HasCode: true)], pdf);
        }

        File.WriteAllText(PathOf("prompts.csv"), Prompts);
        File.WriteAllText(PathOf("corpus.txt"), "ذهب الولد إلى المدرسة.\nعَلِمَ (الطالب) 12 درساً،\nالشمس طالعة\n");
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet().Cell(1, 1).InsertData(Prompts.Split('\n').Select(line => line.Split(',')));
        workbook.SaveAs(PathOf("prompts.xlsx"));
        using (var wording = File.Create(PathOf("wording.csv")))
        {
            WordingFile.Write(BuiltInWording.Form, wording);
        }

        test.Feed(writer.Scan(1));
        File.Copy(Dataset.Listing.Samples(test.Station).First().Ink, PathOf("word"));
        File.WriteAllText(PathOf("labels.tsv"), "file\ttext\twriter\n../sound/word\tبحر\tA\n");
        var blank = test.Folder["blank.png"];
        File.WriteAllBytes(blank, test.Printed.BlankOf(test.Printed.Design.Pages[0]).ToPng());
        var imported = new DesignImporter(test.Station).Import(new ImportOrder("theirs", [blank], []));
        File.Copy(imported.File, PathOf("design.json"));
        test.Station.Designs.Retire(imported.Id);
        File.Copy(Path.Combine(AppContext.BaseDirectory, "appsettings/appsettings.json"), PathOf("settings.json"));
        Folders.Copy(test.Station.Folder, PathOf("station"));
    }

    private static void WriteScans(Scan page, Func<string, string> pathOf)
    {
        File.WriteAllBytes(pathOf("scan.png"), Png.Encode(page.Image));
        using var bitmap = SKBitmap.Decode(pathOf("scan.png"));
        using var jpeg = bitmap.Encode(SKEncodedImageFormat.Jpeg, quality: 70);
        File.WriteAllBytes(pathOf("scan.jpg"), jpeg.ToArray());
        using (var pdf = SKDocument.CreatePdf(pathOf("scan.pdf")))
        {
            using var picture = SKImage.FromEncodedData(jpeg);
            pdf.BeginPage(595, 842).DrawImage(picture, SKRect.Create(595, 842), SKSamplingOptions.Default);
        }

        WriteTiff(page.Image, pathOf("plain.tif"), Compression.NONE, frames: 1);
        WriteTiff(page.Image, pathOf("lzw.tif"), Compression.LZW, frames: 1);
        WriteTiff(page.Image, pathOf("deflate.tif"), Compression.ADOBE_DEFLATE, frames: 2);
        WriteTiff(page.Image, pathOf("jpeg.tif"), Compression.JPEG, frames: 1);
    }

    private static void WriteTiff(ColourImage image, string path, Compression compression, int frames)
    {
        using var tiff = Tiff.Open(path, "w");
        for (var frame = 0; frame < frames; frame++)
        {
            tiff.SetField(TiffTag.IMAGEWIDTH, image.Width);
            tiff.SetField(TiffTag.IMAGELENGTH, image.Height);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 8);
            tiff.SetField(TiffTag.SAMPLESPERPIXEL, ColourImage.Channels);
            tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.RGB);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(TiffTag.ROWSPERSTRIP, 128);
            tiff.SetField(TiffTag.COMPRESSION, compression);
            for (var y = 0; y < image.Height; y++)
            {
                tiff.WriteScanline(image.Row(y).ToArray(), y);
            }

            tiff.WriteDirectory();
        }
    }
}
