namespace ScanStation.Store.Records;

/// <summary>One version of a design. It never changes; its blank pages lie under designs/ID.</summary>
internal sealed class StoredDesign
{
    /// <summary>From its content, so that one design has one id on every station.</summary>
    public required string Id { get; init; }

    public required string Name { get; init; }

    public required string Json { get; init; }

    /// <summary>Pages without a readable code are no longer compared with a retired design.</summary>
    public bool IsRetired { get; set; }

    public DateTime CreatedAt { get; init; }
}

/// <summary>A form that this station printed.</summary>
internal sealed class PrintedForm
{
    public required string Serial { get; init; }

    public required string DesignId { get; init; }

    public int Variant { get; init; }

    public bool HasCode { get; init; }

    public DateTime PrintedAt { get; init; }
}
