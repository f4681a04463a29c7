namespace ScanStation.Review.Items;

internal enum ReviewQueue
{
    Pages,
    Answers,

    /// <summary>Samples that are in doubt as a whole.</summary>
    Samples,

    /// <summary>The lines of paragraphs that are in doubt.</summary>
    Lines,

    /// <summary>Samples whose cell has no prompt, until someone types their text.</summary>
    Texts,

    /// <summary>The lines of free writing, until someone types them.</summary>
    Transcripts,

    Ligatures,

    /// <summary>All the letters of one class. They wait for nobody, and are looked at by choice.</summary>
    Letters,
}

/// <param name="Id">Of a page or a sample.</param>
/// <param name="Subject">
/// An answer's field, the number of a line, or that of a letter or a pair's first in the text; otherwise empty.
/// </param>
internal sealed record ReviewItem(ReviewQueue Queue, string Id, string Subject = "")
{
    public int Number => int.TryParse(Subject, out var number) ? number : 0;

    /// <summary>Names its field on a screen. A browser that refills a form goes by names.</summary>
    public string Key => $"{Id}.{Subject}";
}

/// <param name="Group">What like items share: a question, a text or a kind of ligature.</param>
/// <param name="Size">The room that it takes on a screen, in cells.</param>
internal sealed record WaitingItem(ReviewItem Item, string Group, int Size);
