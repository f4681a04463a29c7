using System.Xml.Linq;
using ScanStation.Dataset.Exports.Formats;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Dataset.Statistics;
using ScanStation.Imaging;
using ScanStation.Imaging.Filters;

namespace ScanStation.Dataset.Releasing;

/// <summary>The datasheet's sheet of samples, and its chart of the writers.</summary>
internal static class DatasheetPictures
{
    public const string SamplesPath = "datasheet/samples.png";
    public const string GroupsPath = "datasheet/groups.svg";

    private const int MostSamples = 120;
    private const int SheetWidth = 1400;
    private const int SheetRows = 8;
    private const int RowHeight = 64;
    private const int Gap = 24;
    private const byte DividerGrey = 170;

    private const int BarHeight = 22;
    private const int LongestBar = 320;
    private const int BarsStart = 220;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string NameOf(AnswerCount answer) => answer.Value == Field.NoAnswer ? "(no answer)" : answer.Value;

    /// <summary>Pictures that are drawn by chance, in rows from the right.</summary>
    public static ExportFile Samples(ReleasedExport export)
    {
        var drawn = export.Items().SelectMany(own => own.Items, (_, item) => item.File)
            .OrderBy(SplitScheme.Draw)
            .Take(MostSamples);
        var sheet = GreyImage.Blank(SheetWidth, SheetRows * (RowHeight + Gap));
        var (right, top) = (SheetWidth, Gap / 2);
        foreach (var path in drawn)
        {
            var picture = Scaling.ToHeight(ImageFile.ReadGrey(export.Folder.PathOf(path)), RowHeight);
            var width = Math.Min(picture.Width, SheetWidth);
            (right, top) = width <= right ? (right, top) : (SheetWidth, top + RowHeight + Gap);
            for (var y = 0; y < RowHeight && top < sheet.Height - RowHeight; y++)
            {
                picture.Row(y)[^width..].CopyTo(sheet.Row(top + y)[(right - width)..]);
                sheet.Row(top + y)[Math.Max(0, right - width - Gap / 2)] = DividerGrey;
            }

            right -= width + Gap;
        }

        var filled = new PixelBox(0, 0, SheetWidth, Math.Min(sheet.Height, top + RowHeight + Gap / 2));
        return new ExportFile(SamplesPath, Png.Encode(sheet.Crop(filled)));
    }

    public static ExportFile Groups(IReadOnlyList<FieldCounts> questions)
    {
        var most = Math.Max(1, questions.SelectMany(question => question.Answers).Max(answer => answer.Writers.Total));
        var (parts, y) = (new List<XElement>(), 0);
        foreach (var question in questions)
        {
            parts.Add(Text(question.Field, x: 10, y += 3 * BarHeight / 2, ("font-weight", "bold")));
            foreach (var answer in question.Answers)
            {
                var length = LongestBar * answer.Writers.Total / most;
                parts.Add(Text(NameOf(answer), BarsStart - 8, y += BarHeight, ("text-anchor", "end")));
                parts.Add(Element(
                    "rect", ("x", BarsStart), ("y", y - 14), ("width", length), ("height", 18), ("fill", "#3b6ea5")));
                parts.Add(Text($"{answer.Writers.Total}", BarsStart + length + 6, y, ("fill", "#333")));
            }
        }

        var chart = Element(
            "svg", ("width", BarsStart + LongestBar + 60), ("height", y + BarHeight), ("font-family", "sans-serif"),
            ("font-size", 14));
        chart.Add(Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")), parts);
        return ExportFile.OfXml(GroupsPath, chart);
    }

    private static XElement Text(string text, int x, int y, (string, object) style)
    {
        var element = Element("text", ("x", x), ("y", y), style);
        element.Value = string.Concat(text.Where(character => !char.IsControl(character)));
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
