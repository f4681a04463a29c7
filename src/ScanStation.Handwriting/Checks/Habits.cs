using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Model.Glyphs;

namespace ScanStation.Handwriting.Checks;

/// <summary>What the rest of a paragraph shows about how its writer forms each letter.</summary>
internal sealed class Habits(WeighedText weighed)
{
    private const double SurestOdds = 8;

    private readonly Dictionary<(int Glyph, RivalKind Kind), double> odds = weighed.Rivals
        .GroupBy(rival => (rival.Glyph, rival.Kind))
        .ToDictionary(same => same.Key, same => Math.Min(SurestOdds, same.Max(rival => rival.Odds)) - WeighedText.LeastOdds);

    /// <summary>The mean cost of its letters' shapes.</summary>
    public double Roughness { get; } = weighed.Aligned.Written.Select(CostOfShape).DefaultIfEmpty().Average();

    public static double CostOfShape(WrittenGlyph written) =>
        Math.Min(WrittenGlyph.WorstMisfit, -written.Reading.ShapeScore(written.Glyph));

    /// <summary>How well such a rival does where the same letter, or the same dots, stand in other words.</summary>
    public double LeaningTo(Rival rival)
    {
        var own = weighed.Aligned.Glyphs[rival.Glyph];
        bool IsLike(Glyph other) => rival.Kind < RivalKind.Body ? other.MarkClass == own.MarkClass : other.ShapeClass == own.ShapeClass;
        double Against(WrittenGlyph other) =>
            rival.Kind == RivalKind.Unlike ? other.Misfit : odds.GetValueOrDefault((other.Place, rival.Kind));

        var others = weighed.Aligned.Written.FindAll(other => other.Glyph.Word != own.Word && IsLike(other.Glyph));
        return others.Sum(Against) / (others.Count + 1);
    }
}
