using ScanStation.Handwriting.Checks;

namespace ScanStation.Handwriting;

/// <summary>What other writers' samples say of one.</summary>
/// <param name="Lead">By how much it looks more like its own text than like any other, from about -1 to 1.</param>
/// <param name="Resembles">The other text that it is most like.</param>
internal sealed record PeerComparison(double Lead, string Resembles)
{
    /// <summary>About one rightly written sample in fifty falls further behind.</summary>
    private const double LeastLead = -0.22;

    /// <summary>One in which the letter model finds no fault is given more room.</summary>
    private const double LeastLeadOfSound = -0.7;

    /// <summary>The log odds that each unit of lead is worth.</summary>
    private const double Steepness = 12;

    /// <summary>In a longer text, one wrong letter hardly changes the look of the whole.</summary>
    private const int LongestLifted = 4;

    /// <summary>A doubt about shapes that leaves this much confidence may be no more than an unusual hand.</summary>
    private const double LeastSlight = 0.02;

    /// <summary>The texts that it was compared with.</summary>
    public IReadOnlyList<string> Texts { get; init; } = [Resembles];

    public bool IsUnlike => Lead < LeastLead;

    /// <summary>The text that the letter model took it for, if it is more like its own than like that one.</summary>
    public string? TwinBeaten(string text, IReadOnlyList<Doubt> doubts) =>
        doubts is [{ Kind: DoubtKind.OtherDots or DoubtKind.OtherLetter, Details: [var own, var twin] }, ..]
        && Lead > 0 && own == text && Texts.Contains(twin)
            ? twin
            : null;

    /// <summary>
    /// Weighs this against what the letter model said. Other writers know the text, which the model may not, so a
    /// sample that looks like theirs is let off a slight doubt. They notice one wrong dot only in a single letter
    /// whose twin they have written too.
    /// </summary>
    /// <param name="own">Null where the letter model gave no verdict.</param>
    /// <returns>Null where the model's verdict stands.</returns>
    public Assessment? Overrule(string text, Assessment? own)
    {
        if (own is null || Lead < (own.IsSound ? LeastLeadOfSound : LeastLead))
        {
            var against = Steepness * (LeastLead - Lead);
            var unlike = new Doubt(Check.OtherWriters, DoubtKind.UnlikeOtherWriters, Resembles);
            return new Assessment(
                Math.Min(own?.Confidence ?? 1, 1 / (1 + Math.Exp(against))),
                IsUnlike ? [unlike with { Odds = Math.Round(against, 2) }, .. own?.Doubts ?? []] : []);
        }

        var odds = own.Confidence / (1 - own.Confidence) * Math.Exp(OddsAgainst(own, text));
        return !own.IsSound && odds > 1 ? new Assessment(odds / (1 + odds), []) : null;
    }

    /// <summary>What the look of the sample says against the letter model's doubts, as log odds.</summary>
    private double OddsAgainst(Assessment own, string text)
    {
        var isSlight = own.Doubts.All(Assessment.IsAboutShape) && own.Confidence >= LeastSlight;
        if (isSlight && text.Length <= LongestLifted)
        {
            return Steepness * (Lead - LeastLead) / 2;
        }

        return TwinBeaten(text, own.Doubts) is null ? 0 : Steepness * Lead;
    }
}
