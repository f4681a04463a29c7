namespace ScanStation.Store.Gating;

/// <summary>Why a writer is held, and what a person can do about it.</summary>
internal sealed record HoldWords(string Why, string Cure)
{
    public static HoldWords Of(HoldKind kind, Language language) =>
        new(language[kind], language[new Message($"{Message.Of(kind).Key}.Cure", [])]);
}
