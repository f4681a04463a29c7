using System.Text.Json.Serialization;

namespace ScanStation.Script;

/// <summary>All that a design asks its writers to write.</summary>
/// <param name="LigativeVariants">The ligative prompts of each variant. A form shows one variant.</param>
/// <param name="Unligative">The sentences on every form.</param>
/// <param name="Isolated">The single characters on every form.</param>
internal sealed record PromptSet(
    IReadOnlyList<IReadOnlyList<string>> LigativeVariants,
    IReadOnlyList<string> Unligative,
    IReadOnlyList<string> Isolated)
{
    /// <summary>How many paragraphs each form gets from a corpus.</summary>
    [JsonIgnore]
    public int CorpusBoxes { get; init; }

    /// <summary>One for each box for free writing.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Instructions { get; init; } = [];
}
