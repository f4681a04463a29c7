using ScanStation.Forms;

namespace ScanStation.Store.Records;

/// <summary>The person who filled in one form. Nothing here says who that is.</summary>
internal sealed class Writer
{
    /// <summary>The form's serial; for a form without a code, a name made from its first scan.</summary>
    public required string Id { get; init; }

    public required string DesignId { get; init; }

    public int Variant { get; init; }

    /// <summary>How many pages the form has.</summary>
    public int PageCount { get; init; }

    /// <summary>Whether all of them are accepted.</summary>
    public bool IsComplete { get; set; }

    /// <summary>Made up by the demo.</summary>
    public bool IsSynthetic { get; init; }

    public List<Page> Pages { get; } = [];
}

/// <summary>What a page's tick boxes say about one field.</summary>
internal sealed class Answer
{
    public required string PageId { get; init; }

    public Page Page { get; init; } = null!;

    public required string Field { get; init; }

    /// <summary>What holds: a person's decision if there is one, and otherwise what was read.</summary>
    public string? Value { get; set; }

    public string? ReadValue { get; init; }

    /// <summary>Why it was not read, where a person should look.</summary>
    public Doubt? Doubt { get; init; }

    public bool IsDecided { get; set; }

    /// <summary>The question's line in the scan, as <see cref="StoredQuad"/> writes it.</summary>
    public required string Quad { get; init; }

    /// <summary>The stored path of a picture of that line. Only a doubtful answer may have one.</summary>
    public static string PictureOf(string pageId, string field) =>
        $"{Page.FolderOf(pageId)}/answer.{Serial.Of(field, length: 8)}.png";
}
