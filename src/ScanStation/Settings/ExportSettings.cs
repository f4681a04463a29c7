using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms.Designs;

namespace ScanStation.Settings;

/// <summary>One export that the service keeps current. The members are the options of the export command.</summary>
internal sealed class ExportSettings
{
    public bool Enabled { get; set; } = true;

    /// <summary>Empty where the export is named after its format.</summary>
    public string? Format { get; set; }

    public ExportLevel? Level { get; set; }

    public PictureKind Pictures { get; set; }

    public int? Height { get; set; }

    public double MinConfidence { get; set; }

    public LabelKind? Labels { get; set; }

    public string Splits { get; set; } = SplitScheme.Usual;

    public string[] Where { get; set; } = [];

    public Part[] Parts { get; set; } = [];

    public bool UnseenTexts { get; set; }

    public bool NoAnswers { get; set; }

    public bool NoMarks { get; set; }

    public bool SameWriters { get; set; }

    /// <summary>The options of those that are enabled, by the name of their folder.</summary>
    public static Dictionary<string, ExportOptions> OptionsOf(Dictionary<string, ExportSettings> exports) => exports
        .Where(export => export.Value.Enabled)
        .ToDictionary(export => export.Key, export => export.Value.ToOptions(export.Key));

    private ExportOptions ToOptions(string name) => new()
    {
        Format = string.IsNullOrEmpty(Format) ? name : Format,
        Level = Level,
        Pictures = Pictures,
        Height = Height,
        MinConfidence = MinConfidence,
        Labels = Labels,
        Splits = Splits,
        Where = Where,
        Parts = Parts,
        UnseenTexts = UnseenTexts,
        NoAnswers = NoAnswers,
        NoMarks = NoMarks,
        SameWriters = SameWriters,
    };
}
