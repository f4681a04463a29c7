using ScanStation.Handwriting.Alignment;

namespace ScanStation.Handwriting;

/// <summary>What other writers' samples say of one.</summary>
/// <param name="Lead">By how much it looks more like its own text than like any other, from about -1 to 1.</param>
/// <param name="Resembles">The other text that it is most like.</param>
internal sealed record PeerVerdict(double Lead, string Resembles)
{
    /// <summary>About one rightly written sample in fifty falls further behind.</summary>
    private const double LeastLead = -0.22;

    /// <summary>One in which the letter model finds no fault is given more room.</summary>
    private const double LeastLeadOfSound = -0.7;

    /// <summary>The log odds that each unit of lead is worth.</summary>
    private const double Steepness = 12;

    /// <summary>In a longer text, one wrong letter hardly changes the look of the whole.</summary>
    private const int LongestLifted = 4;

    /// <summary>The texts that it was compared with.</summary>
    public IReadOnlyList<string> Texts { get; init; } = [Resembles];

    public bool IsUnlike => Lead < LeastLead;

    /// <summary>The text that the letter model took it for, if it is more like its own than like that one.</summary>
    public string? TwinBeaten(string text, string? doubt) =>
        Lead > 0 && doubt is not null ? Texts.FirstOrDefault(other => doubt == Rival.LooksLike(text, other)) : null;

    /// <summary>
    /// Weighs this against what the letter model said. Other writers know the text, which the model may not, so a
    /// sample that looks like theirs is let off a slight doubt. They notice one wrong dot only in a single letter
    /// whose twin they have written too.
    /// </summary>
    /// <param name="confidence">Null where the letter model gave no verdict.</param>
    /// <returns>Null where the model's verdict stands.</returns>
    public (double Confidence, string? Doubt)? Overrule(string text, double? confidence, string? doubt)
    {
        if (confidence is not { } own || Lead < (doubt is null ? LeastLeadOfSound : LeastLead))
        {
            var unlike = $"It is unlike other writers' samples of its text, and resembles \"{Resembles}\".";
            var chance = Math.Min(confidence ?? 1, 1 / (1 + Math.Exp(Steepness * (LeastLead - Lead))));
            return (chance, IsUnlike ? unlike : null);
        }

        var odds = own / (1 - own) * Math.Exp(OddsAgainst(doubt, text, own));
        return doubt is not null && odds > 1 ? (odds / (1 + odds), null) : null;
    }

    /// <summary>What the look of the sample says against the letter model's doubt, as log odds.</summary>
    private double OddsAgainst(string? doubt, string text, double confidence)
    {
        if (confidence >= Verdict.LeastSlight && text.Length <= LongestLifted)
        {
            return Steepness * (Lead - LeastLead) / 2;
        }

        return TwinBeaten(text, doubt) is null ? 0 : Steepness * Lead;
    }
}
