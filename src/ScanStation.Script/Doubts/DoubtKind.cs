namespace ScanStation.Script.Doubts;

/// <summary>Listings and SQL views show these names, so they must not change. English.resx explains each.</summary>
internal enum DoubtKind
{
    // A cell's crop
    OffTheScan,
    RuleMissing,
    JoinedToNextCell,
    SharedStroke,
    RunsOut,
    EndsOnRule,
    MarkApart,
    Scribbled,
    OtherPen,
    OnPrint,
    InkRemoved,

    // Ink against its text
    NoWriting,
    Speckle,
    CrossedOut,
    InkBeside,
    UnlikeText,
    UnlikeDigits,
    OtherLetter,
    OtherDots,
    NoDots,
    NoSign,
    LetterMissing,
    LetterAdded,
    LetterAddedAtEnd,
    OtherScriptMissing,
    UnlikeOtherWriters,

    // The lines and words of a paragraph
    WordsMissing,
    WordsMiswritten,
    ExtraWriting,
    MostlyUnlikeText,
    BesideWrongWord,
    NotInText,
    JoinedToOtherScript,
    WordAddedByRepair,
    LeftOut,

    // Tick boxes
    BoxOutOfSight,
    MarkBesideBox,
    LineThroughBox,
    MarkSmall,
    MarkFaint,
    SeveralMarked,
    NotTickOrCross,
    RubbedOut,
    MarkInOtherPen,
    WordingStruck,

    // Its one detail is the sentence that format 1 or 2 stored
    Unclassified,
}
