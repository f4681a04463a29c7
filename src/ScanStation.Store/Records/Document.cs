namespace ScanStation.Store.Records;

internal enum DocumentKind
{
    /// <summary>The lab's, under the empty key, and what each design was printed with, under its id.</summary>
    Wording,
    Targets,
    SpotCheck,
    Release,
    Draft,

    /// <summary>A PNG file, under the draft's id, a slash and the page's place from 1.</summary>
    DraftBlank,

    /// <summary>A design's corpus, under its id, and how much of that is dealt.</summary>
    Corpus,
    CorpusState,

    /// <summary>Another program's reading of a line, under its page's id, a slash, its cell and its number.</summary>
    Suggestion,

    /// <summary>The ids of those that were added on the Scan page.</summary>
    NetworkScanners,
}

/// <summary>A record that is always read and written whole, as JSON.</summary>
internal sealed class Document
{
    public DocumentKind Kind { get; init; }

    public required string Key { get; init; }

    public required string Json { get; init; }
}
