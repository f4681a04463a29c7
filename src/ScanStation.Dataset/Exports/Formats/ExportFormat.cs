using System.Text;
using System.Xml.Linq;
using ScanStation.Dataset.Exports.Selection;

namespace ScanStation.Dataset.Exports.Formats;

/// <param name="Path">Relative to the export's folder, with forward slashes.</param>
internal sealed record ExportFile(string Path, byte[] Content)
{
    public static ExportFile OfLines(string path, IEnumerable<string> lines) =>
        new(path, Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => $"{line}\n"))));

    public static ExportFile OfXml(string path, XElement root) =>
        OfLines(path, ["""<?xml version="1.0" encoding="UTF-8"?>""", root.ToString().ReplaceLineEndings("\n")]);
}

/// <summary>One picture and its label.</summary>
/// <param name="Files">The picture first: trainers look for labels, so the label must be the last to appear.</param>
/// <param name="Rows">What it adds to each of the format's <see cref="ExportFormat.ListsOf"/> its split.</param>
/// <param name="Symbols">The classes or symbols that its label uses.</param>
internal sealed record ExportEntry(
    ExportItem Item, IReadOnlyList<ExportFile> Files, IReadOnlyList<string> Rows, IEnumerable<string> Symbols);

/// <summary>A file that lists the entries of one split.</summary>
internal sealed record ExportList(string Path, string Heading = "");

/// <summary>The layout that one trainer expects.</summary>
internal abstract class ExportFormat
{
    public static IReadOnlyList<ExportFormat> All { get; } =
    [
        new KrakenFormat(), new ImageFolderFormat(), new HuggingFaceFormat(), new PageXmlFormat(),
        new AhtidFormat(), new PyLaiaFormat(), new HtkFormat(), new MasksFormat(),
    ];

    public abstract string Name { get; }

    public virtual string CardPath => "dataset-card.md";

    /// <summary>Whether its labels can hold digits and other scripts, which have no units.</summary>
    public virtual bool TakesAnyText => false;

    public static ExportFormat Named(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new StationException(Say.NoSuchFormat(name, string.Join(", ", All.Select(format => format.Name))));

    /// <summary>Fills in what the user left open, and refuses what this format cannot hold.</summary>
    public virtual ExportOptions Settle(ExportOptions options) =>
        options with { Level = options.Level ?? ExportLevel.Line, Labels = options.Labels ?? LabelKind.Letters };

    public abstract IEnumerable<ExportEntry> EntriesOf(ExportSample sample);

    public virtual IReadOnlyList<ExportList> ListsOf(string split) => [new($"{split}.txt")];

    /// <summary>Files that follow from the symbols of the whole export, which come in ordinal order.</summary>
    public virtual IEnumerable<ExportFile> TablesOf(IReadOnlyList<string> symbols) => [];

    /// <summary>Whether its trainer needs every split to have the same symbols. See <see cref="Place"/>.</summary>
    public virtual bool NeedsSameSymbols => false;

    /// <summary>Where a file belongs, given the symbols that some split lacks.</summary>
    public virtual string Place(string path, IReadOnlySet<string> rare) => path;

    /// <summary>What precedes the dataset card's title.</summary>
    public virtual string CardHeading(IEnumerable<string> splits, WritingSystem writing, ReleaseTerms? release) => "";

    /// <summary>The dataset card's words on the layout and how to load it, in Markdown.</summary>
    public abstract string Usage { get; }

    protected static List<ExportItem> ItemsOf(ExportSample sample) => sample.Items(sample.Options.Level!.Value);

    protected static ExportFile PictureOf(ExportSample sample, ExportItem item, string? folder = null) =>
        new($"{folder ?? sample.Folder}/{item.Name}.png", sample.Pictures.PngOf(item));
}
