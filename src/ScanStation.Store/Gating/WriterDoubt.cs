namespace ScanStation.Store.Gating;

/// <summary>Why a writer is held back. Listings and SQL views show these names, so they must not change.</summary>
internal enum HoldKind
{
    /// <summary>They withdrew, and their paper was scanned again.</summary>
    Withdrawn,

    Refused,

    /// <summary>No consent box is marked.</summary>
    NoConsent,

    ConsentInDoubt,

    /// <summary>Any of the form's unnamed tick boxes may be the consent.</summary>
    ConsentUnnamed,

    /// <summary>A second scan of a sheet shows other answers or other writing.</summary>
    RescanDiffers,

    /// <summary>Two sheets are the same page of one form, so two people may have filled it in.</summary>
    SharedSerial,

    /// <summary>A page seems to be another person's.</summary>
    OtherHand,

    /// <summary>A page has not been read by today's reader, under today's names for its tick boxes.</summary>
    Stale,

    /// <summary>The form lacks a page.</summary>
    Incomplete,
}

/// <param name="PageId">The page at which a person can settle it; null where there is none.</param>
internal sealed record WriterDoubt(HoldKind Kind, string? PageId);
