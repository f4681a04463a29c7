namespace ScanStation.Handwriting;

/// <summary>What other writers' samples say of one.</summary>
/// <param name="Lead">By how much it looks more like its own text than like any other, from about -1 to 1.</param>
/// <param name="Resembles">The other text that it is most like.</param>
internal sealed record PeerVerdict(double Lead, string Resembles)
{
    /// <summary>About one rightly written sample in fifty falls further behind.</summary>
    private const double LeastLead = -0.22;

    /// <summary>With this lead, the letter model's doubt is overruled.</summary>
    private const double ClearLead = 0;

    private const double Steepness = 12;

    public bool IsUnlike => Lead < LeastLead;

    public bool IsClearlyAlike => Lead >= ClearLead;

    /// <summary>From 0 to 1. Under a half, there is a doubt.</summary>
    public double Confidence => 1 / (1 + Math.Exp(Steepness * (LeastLead - Lead)));

    public string? Doubt =>
        IsUnlike ? $"It is unlike other writers' samples of its text, and resembles \"{Resembles}\"." : null;
}
