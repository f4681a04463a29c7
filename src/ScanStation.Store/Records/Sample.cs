using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Store.Records;

/// <summary>One cell of one page. Its text, status and segments already take people's decisions into account.</summary>
internal sealed class Sample
{
    public required string Id { get; init; }

    public required string PageId { get; init; }

    public Page Page { get; init; } = null!;

    public required string Cell { get; init; }

    /// <summary>Its place among the page's cells, from 1.</summary>
    public int Position { get; init; }

    public Part Part { get; init; }

    /// <summary>What the form asked for; null for a cell without a prompt.</summary>
    public string? Prompt { get; init; }

    /// <summary>The label: the prompt, unless a person corrected it.</summary>
    public string? Text { get; set; }

    public SampleStatus Status { get; set; }

    /// <summary>Whether a person decided its status or its text.</summary>
    public bool IsReviewed { get; set; }

    /// <summary>Why the ink may not be the text.</summary>
    public string? Doubt { get; set; }

    /// <summary>What is wrong with the crop, whatever its ink spells. It is a doubt under any text.</summary>
    public string? Flaw { get; init; }

    public double Confidence { get; set; }

    public string? Features { get; set; }

    public double? FeatureScore { get; set; }

    public int SegmenterVersion { get; set; }

    /// <summary>The cell's box in the scan, as <see cref="StoredQuad"/> writes it.</summary>
    public required string Quad { get; init; }

    /// <summary>The stored path of the colour crop.</summary>
    public required string Image { get; init; }

    /// <summary>The stored path of the same crop with the handwriting alone.</summary>
    public required string Ink { get; init; }

    public long ImageChecksum { get; init; }

    public long InkChecksum { get; init; }

    public List<SampleSegment> Segments { get; } = [];

    public List<Ligature> Ligatures { get; } = [];

    public static string IdOf(string pageId, string cell) => $"{pageId}-{cell}";
}

internal enum SampleStatus
{
    Ok,
    Empty,
    Flagged,
    Rejected,
}

/// <summary>A stored <see cref="Segment"/>. Its box and mask are in the pixels of the sample's crops.</summary>
internal sealed class SampleSegment
{
    public required string SampleId { get; init; }

    public SegmentLevel Level { get; init; }

    public int Number { get; init; }

    public string? Text { get; init; }

    public int FirstLetter { get; init; }

    public Shape? Shape { get; init; }

    public double Confidence { get; init; }

    public int X { get; init; }

    public int Y { get; init; }

    public int Width { get; init; }

    public int Height { get; init; }

    /// <summary>As <see cref="StoredMask"/> writes it.</summary>
    public required byte[] Mask { get; init; }

    public static SampleSegment Of(string sampleId, Segment segment) => new()
    {
        SampleId = sampleId,
        Level = segment.Level,
        Number = segment.Number,
        Text = segment.Text,
        FirstLetter = segment.FirstLetter,
        Shape = segment.Shape,
        Confidence = Math.Round(segment.Confidence, 3),
        X = segment.Ink.Box.X,
        Y = segment.Ink.Box.Y,
        Width = segment.Ink.Box.Width,
        Height = segment.Ink.Box.Height,
        Mask = StoredMask.Write(segment.Ink),
    };

    public Segment ToSegment() => new(Level, Number, StoredMask.Read(Mask), Text, FirstLetter, Shape, Confidence);
}

/// <summary>Whether the writer wrote a ligative pair, the letter of this number and the next, as a ligature.</summary>
internal sealed class Ligature
{
    public required string SampleId { get; init; }

    public int FirstLetter { get; init; }

    public required string Pair { get; init; }

    public bool IsLigature { get; init; }

    public double Confidence { get; init; }

    public bool IsDecided { get; init; }
}
