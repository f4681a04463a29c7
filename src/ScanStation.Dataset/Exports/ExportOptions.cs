using System.Text.Json.Serialization;
using ScanStation.Dataset.Exports.Formats;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms.Designs;

namespace ScanStation.Dataset.Exports;

internal enum ExportLevel
{
    Line,
    Word,
    Letter,
}

internal enum PictureKind
{
    Ink,
    Colour,
}

internal enum LabelKind
{
    Letters,

    /// <summary>Letters that the writer drew as a ligature are one unit.</summary>
    Ligatures,
}

/// <summary>What to export. Null leaves a choice to the format.</summary>
internal sealed record ExportOptions
{
    public const int LeastHeight = 8;
    public const int GreatestHeight = 1024;

    public string Format { get; init; } = "kraken";

    public ExportLevel? Level { get; init; }

    public PictureKind Pictures { get; init; }

    /// <summary>In pixels; null keeps 300 DPI.</summary>
    public int? Height { get; init; }

    public double MinConfidence { get; init; }

    public LabelKind? Labels { get; init; }

    /// <summary>As <see cref="SplitScheme.Parse"/> reads it.</summary>
    public string Splits { get; init; } = SplitScheme.Usual;

    /// <summary>As <see cref="WriterFilter"/> reads it.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>The parts of the form to take; none for all.</summary>
    public IReadOnlyList<Part> Parts { get; init; } = [];

    /// <summary>Whether to keep texts apart between the splits, as well as writers.</summary>
    public bool UnseenTexts { get; init; }

    /// <summary>
    /// Whether to split by text alone, so that each writer is in every split, for writer identification.
    /// </summary>
    public bool SameWriters { get; init; }

    /// <summary>Whether to keep back what each writer answered, which might identify them.</summary>
    public bool NoAnswers { get; init; }

    /// <summary>Whether to strip the vowel marks from the labels.</summary>
    public bool NoMarks { get; init; }

    /// <summary>Null unless the export is part of a release.</summary>
    [JsonIgnore]
    public ReleaseTerms? Release { get; init; }

    /// <summary>Refuses what cannot be done, and fills in the format's own choices.</summary>
    public ExportOptions Settled()
    {
        if (Height is < LeastHeight or > GreatestHeight)
        {
            throw new StationException(Say.BadHeight(LeastHeight, GreatestHeight));
        }

        if (MinConfidence is not (>= 0 and <= 1))
        {
            throw new StationException(Say.BadConfidenceFloor);
        }

        SplitScheme.Parse(Splits);
        var format = ExportFormat.Named(Format);
        return format.Settle(this with { Format = format.Name });
    }
}

/// <summary>What a release changes in the exports that it holds.</summary>
/// <param name="Hidden">The answers to leave out.</param>
internal sealed record ReleaseTerms(
    string Title, string Licence, string? Language, IReadOnlySet<(string Writer, string Field)> Hidden)
{
    public bool Hides(string writer, string field) => Hidden.Contains((writer, field));
}
