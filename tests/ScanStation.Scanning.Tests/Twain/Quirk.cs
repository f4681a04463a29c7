namespace ScanStation.Scanning.Tests.Twain;

/// <summary>The ways in which real TWAIN drivers and managers have been seen to differ or to misbehave.</summary>
public enum Quirk
{
    // Managers and notices.
    Version1Manager,
    OnlyOldCallback,
    NoCallback,
    SilentOnceItHasACallback,
    ReadyBeforeEnableReturns,
    UnterminatedName,
    AsksToCloseBeforeFirstPage,
    AsksToCloseAndThenScans,
    AsksToCloseAfterFirstPage,
    ShowsWindowAnyway,

    // Capabilities.
    ResetAllFails,
    AnswersWithEnumerations,
    AnswersWithRanges,
    AnswersWithArrays,
    AnswersOnlyGetCurrent,
    AnswersOnlyGet,
    SubstitutesInSilence,
    FiltersForEachPixelType,
    RemovesDotsAtFactorySettings,

    // Images.
    UnknownCount,
    EmptyOnlyOnNextSheet,
    TrayEmptiesEarly,
    NoPadding,
    ZeroColumns,
    EmptyStrips,
    RowsLeftAtCapacity,
    StripSizeChangesWithPage,
    Tiles,
    MissingStrip,
    UnknownSize,
    ZeroSize,
    WrongSize,
    OnlyFirstBitsPerSample,
    ClaimsPlanar,
    NoStripsAfterAll,
    NativeTiff,
    TopDownBitmap,
    GreyFromSecondPage,
    AdmitsLowResolutionAfterTransfer,
    RepeatsOnePageForever,
    JamEndsBatchQuietly,
    CanStopFeeder,
    IgnoresTheCount,
}
