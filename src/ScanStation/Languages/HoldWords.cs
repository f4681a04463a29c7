using ScanStation.Store.Gating;

namespace ScanStation.Languages;

/// <summary>Why a writer is held, and what a person can do about it.</summary>
internal sealed record HoldWords(string Why, string Cure)
{
    public static HoldWords Of(HoldKind kind, Language T) => kind switch
    {
        HoldKind.Withdrawn => new(T["Withdrawn"], T["The station erases these pages by itself."]),
        HoldKind.Refused => new(T["Consent refused"], T["Nothing of theirs goes out or is counted."]),
        HoldKind.NoConsent => new(
            T["No consent given"], T["If the writer agrees, have them tick the box, and scan that page again."]),
        HoldKind.ConsentInDoubt => new(T["Consent in doubt"], T["Look at the box in review, and say what is meant."]),
        HoldKind.ConsentUnnamed => new(
            T["Consent box not named"],
            T["A manager names the form's consent box, or states how consent was taken, on the Forms page."]),
        HoldKind.RescanDiffers => new(T["A second scan differs"], T["Choose in review which scan holds."]),
        HoldKind.SharedSerial => new(
            T["Two sheets share a serial"],
            T["Give each page to its own writer in review. Then confirm each form on its writer's page."]),
        HoldKind.Stale => new(
            T["To be read again"],
            T["The station does that by itself. If this stays, verify the station: an original may be lost."]),
        _ => new(T["A page is missing"], T["Scan the missing page, or find it in review."]),
    };
}
