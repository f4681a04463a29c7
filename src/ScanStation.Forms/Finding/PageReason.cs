namespace ScanStation.Forms.Finding;

/// <summary>Listings show these names, so they must not change.</summary>
internal enum ReasonKind
{
    Unreadable,
    NoSquares,
    UnknownPage,
    DoubtfulPage,
    TwoPages,
    DamagedPage,
    Waiting,
    BrokenSequence,
    PageHeldAlready,
    RescanDiffers,
    Duplicate,
    Discarded,
    Withdrawn,
    OtherHand,
}

/// <summary>Why a page is not accepted.</summary>
/// <param name="Detail">What was seen, and what to do.</param>
internal sealed record PageReason(ReasonKind Kind, Message Detail)
{
    public Message ToMessage() => Say.WithColon(Message.Of(Kind), Detail);

    public override string ToString() => $"{ToMessage()}";
}
