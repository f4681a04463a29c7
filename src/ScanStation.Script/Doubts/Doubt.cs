namespace ScanStation.Script.Doubts;

/// <summary>What raised a doubt. Each replaces only its own.</summary>
internal enum Check
{
    /// <summary>Looks at a cell's crop, whatever its ink spells.</summary>
    Crop,

    /// <summary>Fits the ink to its text.</summary>
    Letters,

    OtherWriters,
    TickBoxes,
    Review,

    /// <summary>Formats 1 and 2 stored only a sentence. It stands until the page is read again.</summary>
    EarlierVersion,
}

/// <summary>A reason why a label or an answer may be wrong.</summary>
/// <param name="Details">The letters, words or values that its kind is about.</param>
internal sealed record Doubt(Check Check, DoubtKind Kind, params IReadOnlyList<string> Details)
{
    private const int MostWordsNamed = 4;

    /// <summary>By how much the evidence passed its limit, as log odds; null where the check has no scale.</summary>
    public double? Odds { get; init; }

    /// <summary>The number in the text of the letter that it is about; null where it is about no one letter.</summary>
    public int? Letter { get; init; }

    /// <summary>One reason is enough, but a paragraph's missing, wrong and extra words are told together.</summary>
    public static Message? Describe(IReadOnlyList<Doubt> doubts)
    {
        var ofWords = doubts.TakeWhile(doubt => doubt.Kind
            is DoubtKind.WordsMissing or DoubtKind.WordsMiswritten or DoubtKind.ExtraWriting);
        var told = doubts.Take(Math.Max(1, ofWords.Count())).Select(doubt => doubt.ToMessage());
        return doubts.Count == 0 ? null : Message.Join(told, Say.Then);
    }

    public Message ToMessage() => Kind switch
    {
        DoubtKind.WordsMissing or DoubtKind.WordsMiswritten =>
            Message.Of(Kind, Message.List(Details.Select(Say.Quoted), MostWordsNamed)),
        DoubtKind.ExtraWriting or DoubtKind.Unclassified => Message.Of(Kind, Message.List(Details)),
        DoubtKind.SeveralMarked => Message.Of(Kind, Message.Join(Details, Say.And)),
        _ => Message.Of(Kind, Details),
    };

    public bool Equals(Doubt? other) =>
        (Check, Kind, Odds, Letter) == (other?.Check, other?.Kind, other?.Odds, other?.Letter)
        && Details.SequenceEqual(other!.Details);

    public override int GetHashCode() => (int)Kind;
}
