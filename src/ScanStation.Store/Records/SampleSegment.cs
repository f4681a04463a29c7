using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Store.Records;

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

    /// <inheritdoc cref="Segment.Doubts"/>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>The verdict on it. Only the gate sets this.</summary>
    public bool GoesOut { get; set; }

    /// <inheritdoc cref="Segment.Line"/>
    public int Line { get; init; }

    /// <inheritdoc cref="Segment.IsDecided"/>
    public bool IsDecided { get; init; }

    public int X { get; init; }

    public int Y { get; init; }

    public int Width { get; init; }

    public int Height { get; init; }

    /// <summary>As <see cref="StoredMask"/> writes it.</summary>
    public required byte[] Mask { get; init; }

    /// <summary>Whether it is writing that surely is not in the sample's text.</summary>
    public bool IsOutsideText => this is { Level: SegmentLevel.Word, Text: null, Doubts.Count: > 0 };

    /// <summary>Whether it is a line that waits for a person.</summary>
    public bool IsAsked => this is { Level: SegmentLevel.Line, Doubts.Count: > 0, IsDecided: false };

    public static SampleSegment Of(string sampleId, Segment segment) => new()
    {
        SampleId = sampleId,
        Level = segment.Level,
        Number = segment.Number,
        Text = segment.Text,
        FirstLetter = segment.FirstLetter,
        Shape = segment.Shape,
        Confidence = Math.Round(segment.Confidence, 3),
        Doubts = segment.Doubts,
        Line = segment.Line,
        IsDecided = segment.IsDecided,
        X = segment.Ink.Box.X,
        Y = segment.Ink.Box.Y,
        Width = segment.Ink.Box.Width,
        Height = segment.Ink.Box.Height,
        Mask = StoredMask.Write(segment.Ink),
    };

    public Segment ToSegment() => new(Level, Number, StoredMask.Read(Mask), Text, FirstLetter, Shape, Confidence)
    {
        Doubts = Doubts,
        Line = Line,
        IsDecided = IsDecided,
    };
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

    /// <inheritdoc cref="LigatureCall.Evidence"/>
    public byte[]? Evidence { get; init; }
}
