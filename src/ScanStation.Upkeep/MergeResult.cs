namespace ScanStation.Upkeep;

/// <summary>What a merge changed. All is zero when the other station holds nothing new.</summary>
internal sealed class MergeResult
{
    public int Writers { get; set; }

    /// <summary>New pages, the duplicates and those for review among them.</summary>
    public int Pages { get; set; }

    public int Duplicates { get; set; }

    public int Review { get; set; }

    public int Decisions { get; set; }

    /// <summary>Writers who were erased here because they withdrew there.</summary>
    public int Withdrawn { get; set; }

    /// <summary>What a person should know: decisions that differ, and batches that were not ready.</summary>
    public List<Message> Notes { get; } = [];

    /// <summary>What could not be brought over.</summary>
    public List<Message> Problems { get; } = [];
}
