using System.Xml.Linq;
using System.Xml.Schema;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Handwriting.Layout;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>Each cell with its lines, words and glyphs in PAGE XML, schema 2019-07-15.</summary>
internal sealed class PageXmlFormat : ExportFormat
{
    /// <summary>The schema asks for dates. True ones would make the same data give other bytes.</summary>
    private const string NoDate = "1970-01-01T00:00:00Z";

    private static readonly XNamespace Pc = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15";

    public override string Name => "page";

    public override string Usage => """
        Each `NAME.png` is one cell of a form, and `NAME.xml` describes it in PAGE XML (2019-07-15): its lines with
        their baselines, their words, and their glyphs. A line whose label is not certain is in neither file, and a
        line has words only if they spell all of it. `SPLIT.txt` lists a split's XML files.
        To train kraken, run it from this folder:

            ketos train -f page --base-dir R -t train.txt -e validation.txt
        """;

    public override ExportOptions Settle(ExportOptions options) => options.Height is null
        ? base.Settle(options with { Level = options.Level ?? ExportLevel.Letter })
        : throw new StationException(Say.PageTakesNoHeight);

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample)
    {
        var lines = sample.Items(ExportLevel.Line);
        if (lines.Count == 0)
        {
            return [];
        }

        var words = sample.Options.Level >= ExportLevel.Word ? sample.Certain(ExportLevel.Word) : [];
        var glyphs = sample.Options.Level >= ExportLevel.Letter ? sample.Certain(ExportLevel.Letter) : [];
        var document = Document(sample, lines.Select(line => Line(sample, line, words, glyphs)));
        var picture = new ExportFile($"{sample.Folder}/{sample.Name}.png", sample.Pictures.CropPng(lines));
        var description = ExportFile.OfXml($"{sample.Folder}/{sample.Name}.xml", document);
        var all = lines[0] with { Text = string.Join('\n', lines.Select(line => line.Text)) };
        return [new ExportEntry(all, [picture, description], [description.Path], [])];
    }

    private static XElement Document(ExportSample sample, IEnumerable<XElement> lines)
    {
        var (width, height) = (sample.Pictures.Ink.Width, sample.Pictures.Ink.Height);
        var region = new XElement(
            Pc + "TextRegion",
            new XAttribute("id", "region"),
            new XAttribute("readingDirection", "right-to-left"),
            new XAttribute("production", "handwritten-cursive"),
            Points("Coords", [(0, 0), (width - 1, 0), (width - 1, height - 1), (0, height - 1)]),
            lines);
        var metadata = new XElement(
            Pc + "Metadata",
            new XElement(Pc + "Creator", "ScanStation"),
            new XElement(Pc + "Created", NoDate),
            new XElement(Pc + "LastChange", NoDate));
        var page = new XElement(
            Pc + "Page",
            new XAttribute("imageFilename", $"{sample.Name}.png"),
            new XAttribute("imageWidth", width),
            new XAttribute("imageHeight", height),
            new XAttribute("primaryLanguage", "Arabic"),
            new XAttribute("primaryScript", "Arab - Arabic"),
            new XAttribute("readingDirection", "right-to-left"),
            region);

        // eScriptorium refuses a single file that does not say where its schema is.
        XNamespace xsi = XmlSchema.InstanceNamespace;
        var location = new XAttribute(xsi + "schemaLocation", $"{Pc} {Pc}/pagecontent.xsd");
        return new XElement(Pc + "PcGts", new XAttribute(XNamespace.Xmlns + "xsi", xsi), location, metadata, page);
    }

    private static XElement Line(ExportSample sample, ExportItem line, List<ExportItem> words, List<ExportItem> glyphs)
    {
        var ink = line.Ink ?? sample.Pictures.AllInk;
        var writing = Writing.Of(ink);
        var slope = line.Ink is null ? 0 : LineFinder.Find(writing).MaxBy(found => found.Area)!.Slope;
        var baseline = Baseline.Of(writing with { Slope = slope });
        int[] ends = [ink.Box.X, ink.Box.Right - 1];
        var points = ends.Select(x => (x, Math.Clamp((int)baseline.RowAt(x), ink.Box.Y, ink.Box.Bottom - 1)));
        var inLine = Spelling(line, [.. Within(line, words)]).Select(word =>
            Element("Word", sample, word, Within(word, glyphs).Select(glyph => Glyph(sample, glyph))));
        return Element("TextLine", sample, line, [Points("Baseline", points), .. inLine]);
    }

    /// <summary>
    /// eScriptorium makes a line's text anew from its words. So they take its punctuation, and a line of which some are
    /// unsure has none.
    /// </summary>
    private static IEnumerable<ExportItem> Spelling(ExportItem line, List<ExportItem> words)
    {
        var written = line.Text.Split(' ');
        var isSpelt = written.Length == words.Count
            && words.Zip(written).All(word => word.Second.Contains(word.First.Text, StringComparison.Ordinal));
        return isSpelt ? words.Zip(written, (word, text) => word with { Text = text }) : [];
    }

    private static XElement Glyph(ExportSample sample, ExportItem glyph)
    {
        var element = Element("Glyph", sample, glyph, []);
        element.SetAttributeValue("ligature", glyph.Letters.Count() > 1 ? true : null);
        return element;
    }

    private static XElement Element(string name, ExportSample sample, ExportItem item, IEnumerable<XElement> content)
    {
        var outline = InkPolygon.Of(item.Ink ?? sample.Pictures.AllInk, sample.Pictures.Ink.Bounds);
        var text = new XElement(
            Pc + "TextEquiv", new XAttribute("conf", item.Confidence), new XElement(Pc + "Unicode", item.Text));
        var id = new XAttribute("id", $"{name.ToLowerInvariant()}{item.Number}");
        return new XElement(Pc + name, id, Points("Coords", outline), content, text);
    }

    private static IEnumerable<ExportItem> Within(ExportItem whole, List<ExportItem> parts) =>
        parts.Where(part => whole.Letters.Contains(part.Letters.First()));

    private static XElement Points(string name, IEnumerable<(int X, int Y)> points) =>
        new(Pc + name, new XAttribute("points", string.Join(' ', points.Select(point => $"{point.X},{point.Y}"))));
}
