namespace ScanStation.Store.Records;

/// <summary>One version of a design. It never changes; its blank pages lie under designs/ID.</summary>
internal sealed class StoredDesign
{
    /// <summary>From its content, so that one design has one id on every station.</summary>
    public required string Id { get; init; }

    /// <summary>That of the design's current version, which a rename gives to all.</summary>
    public required string Name { get; set; }

    public required string Json { get; init; }

    /// <summary>Pages without a readable code are no longer compared with a retired design.</summary>
    public bool IsRetired { get; set; }

    /// <summary>A manager's word that the form has no consent box, and how consent was taken instead.</summary>
    public string? ConsentStatement { get; set; }

    /// <summary>Takes the id's place as the blanks' checksum, once a withdrawn writer is wiped from them.</summary>
    public string? WipedDigest { get; set; }

    /// <summary>When it last became the design's current version.</summary>
    public DateTime CreatedAt { get; set; }
}

/// <summary>A form that this station printed.</summary>
internal sealed class PrintedForm
{
    public required string Serial { get; init; }

    public required string DesignId { get; init; }

    public int Variant { get; init; }

    public bool HasCode { get; init; }

    public DateTime PrintedAt { get; init; }

    /// <summary>Those that it was dealt from a corpus, as JSON by their cells' ids.</summary>
    public string? Texts { get; init; }

    /// <summary>The writer whom it was printed for, as a further form.</summary>
    public string? SamePersonAs { get; init; }
}
