using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms.Designs;

namespace ScanStation.Pages.Manage;

/// <summary>The options of an export, as the pages post them. An empty field comes as null.</summary>
internal sealed class ExportForm
{
    public string? Format { get; set; }

    public ExportLevel? Level { get; set; }

    public Part? Part { get; set; }

    public PictureKind Pictures { get; set; }

    public int? Height { get; set; }

    public double? MinConfidence { get; set; }

    public LabelKind? Labels { get; set; }

    public string? Splits { get; set; }

    public string?[] Where { get; set; } = [];

    public bool UnseenTexts { get; set; }

    public bool NoAnswers { get; set; }

    public bool NoMarks { get; set; }

    public bool SameWriters { get; set; }

    public ExportOptions ToOptions() => AsGiven().Settled();

    public ExportOptions AsGiven() => new()
    {
        Format = Format ?? "",
        Level = Level,
        Parts = Part is { } only ? [only] : [],
        Pictures = Pictures,
        Height = Height,
        MinConfidence = MinConfidence ?? 0,
        Labels = Labels,
        Splits = Splits ?? SplitScheme.Usual,
        Where = [.. Where.OfType<string>()],
        UnseenTexts = UnseenTexts,
        NoAnswers = NoAnswers,
        NoMarks = NoMarks,
        SameWriters = SameWriters,
    };
}
