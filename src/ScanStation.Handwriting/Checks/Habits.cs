using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Script;

namespace ScanStation.Handwriting.Checks;

/// <summary>What the rest of a paragraph shows about how its writer forms each letter.</summary>
internal sealed class Habits(WeighedText weighed)
{
    private const double SurestOdds = 8;

    private readonly Dictionary<(int Glyph, RivalKind Kind), double> odds = weighed.Rivals
        .GroupBy(rival => (rival.Glyph, rival.Kind))
        .ToDictionary(
            same => same.Key, same => Math.Min(SurestOdds, same.Max(rival => rival.Odds)) - WeighedText.LeastOdds);

    /// <summary>The mean cost of its letters' shapes.</summary>
    public double Roughness { get; } = weighed.Aligned.Written.Select(CostOfShape).DefaultIfEmpty().Average();

    public static double CostOfShape(WrittenGlyph written) =>
        Math.Min(WrittenGlyph.WorstMisfit, -written.Reading.ShapeScore(written.Glyph));

    /// <summary>
    /// The dots that were counted on a letter, less those that it should have; as a rival gives them.
    /// </summary>
    public static Vector2 SurplusOf(WrittenGlyph written)
    {
        var (body, surplus) = (written.Body.Box, -Rival.DotsOf(written.Glyph.Mark));
        foreach (var stroke in written.Marks.Concat(written.Fragments))
        {
            // The dot of a Noon or a Jeem lies inside its bowl.
            var middle = body.Y + body.Height * (written.Glyph.Mark.Kind != MarkKind.Dots
                ? 0.5
                : written.Glyph.Mark.Above ? 0.75 : 0.3);
            surplus += stroke.Dots * (stroke.Graph.Body.Box.CentreY < middle ? Vector2.UnitX : Vector2.UnitY);
        }

        return surplus;
    }

    /// <summary>The mean of that for the same dots in other words.</summary>
    public Vector2 SurplusLike(Glyph own)
    {
        var others = weighed.Aligned.Written.FindAll(
            other => other.Glyph.Word != own.Word && other.Glyph.MarkClass == own.MarkClass);
        return others.Aggregate(Vector2.Zero, (sum, other) => sum + SurplusOf(other)) / (others.Count + 1);
    }

    /// <summary>How well such a rival does where the same letter, or the same dots, stand in other words.</summary>
    public double LeaningTo(Rival rival)
    {
        var own = weighed.Aligned.Glyphs[rival.Glyph];
        bool IsLike(Glyph other) =>
            rival.Kind < RivalKind.Body ? other.MarkClass == own.MarkClass : other.ShapeClass == own.ShapeClass;
        double Against(WrittenGlyph other) =>
            rival.Kind == RivalKind.Unlike ? other.Misfit : odds.GetValueOrDefault((other.Place, rival.Kind));

        var others = weighed.Aligned.Written.FindAll(other => other.Glyph.Word != own.Word && IsLike(other.Glyph));
        return others.Sum(Against) / (others.Count + 1);
    }
}
