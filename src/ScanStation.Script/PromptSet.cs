namespace ScanStation.Script;

/// <summary>All that a design asks its writers to write.</summary>
/// <param name="LigativeVariants">The ligative prompts of each variant. A form shows one variant.</param>
/// <param name="Unligative">The sentences on every form.</param>
/// <param name="Isolated">The single characters on every form.</param>
internal sealed record PromptSet(
    IReadOnlyList<IReadOnlyList<string>> LigativeVariants,
    IReadOnlyList<string> Unligative,
    IReadOnlyList<string> Isolated);
