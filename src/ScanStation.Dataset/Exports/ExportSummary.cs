namespace ScanStation.Dataset.Exports;

/// <summary>Why something is not in an export. English.resx says what each one counts.</summary>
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
    IReadOnlyList<Message> Warnings,
    int Written,
    int Removed);
