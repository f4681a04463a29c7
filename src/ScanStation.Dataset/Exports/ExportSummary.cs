namespace ScanStation.Dataset.Exports;

/// <summary>Why something is not in an export. <see cref="Omissions.Describe"/> says what each one counts.</summary>
internal enum Omission
{
    IncompleteForm,
    NoConsent,
    Withdrawn,
    FilteredForm,
    Empty,
    Flagged,
    Rejected,
    NoText,
    DamagedCrop,
    UncertainLabel,
    LowConfidence,
    FilteredPart,
    TextOfAnotherSplit,
    HeldForm,
}

/// <summary>How many things were left out, for each reason.</summary>
internal sealed class Omissions : SortedDictionary<Omission, int>
{
    public static string Describe(Omission reason) => reason switch
    {
        Omission.IncompleteForm => "forms that lack a page",
        Omission.NoConsent => "forms whose consent box is not ticked",
        Omission.Withdrawn => "forms that were scanned again after their writer withdrew",
        Omission.HeldForm => "forms that are held until their consent is certain",
        Omission.FilteredForm => "forms that the writer filter excludes",
        Omission.Empty => "empty samples",
        Omission.Flagged => "flagged samples, which wait for review",
        Omission.Rejected => "rejected samples",
        Omission.NoText => "samples without a text that this format can hold",
        Omission.DamagedCrop => "samples whose crop is missing or altered (run 'verify --repair')",
        Omission.UncertainLabel => "samples or parts of them whose ink could not be matched to its text",
        Omission.FilteredPart => "samples of other parts of the form",
        Omission.TextOfAnotherSplit => "pictures whose text is kept for another split",
        _ => "lines, words or letters below the confidence floor",
    };

    public void Note(Omission reason, int count = 1) => this[reason] = this.GetValueOrDefault(reason) + count;
}

internal sealed record SplitSummary(string Name, int Writers, int Samples);

/// <param name="Samples">Pictures with their labels.</param>
/// <param name="Written">Files that this run made or changed.</param>
/// <param name="Removed">Files of an earlier run that no longer belong.</param>
internal sealed record ExportSummary(
    string Format,
    string Folder,
    int Writers,
    int Samples,
    IReadOnlyList<SplitSummary> Splits,
    Omissions LeftOut,
    IReadOnlyList<string> Warnings,
    int Written,
    int Removed);
