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
    private const double LeastLeadOfSound = -0.55;

    /// <summary>The log odds that each unit of lead is worth.</summary>
    private const double Steepness = 12;

    /// <summary>In a longer text, one wrong letter hardly changes the look of the whole.</summary>
    private const int LongestLifted = 4;

    public bool IsUnlike => Lead < LeastLead;

    /// <summary>
    /// Weighs this against what the letter model said. Other writers know the text, which the model may not, so a
    /// sample that looks like theirs is let off a slight doubt. They do not notice one wrong dot.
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

        var odds = own / (1 - own) * Math.Exp(Steepness * (Lead - LeastLead) / 2);
        var isSlight = doubt is not null && own >= Verdict.LeastSlight && text.Length <= LongestLifted;
        return isSlight && odds > 1 ? (odds / (1 + odds), null) : null;
    }
}
