using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Tracing;

/// <summary>A line along one row of pixels, with any gaps of its dashes.</summary>
/// <param name="IsSure">Whether it is a rule by its looks alone. Any other must run from one rule to another.</param>
/// <param name="Gap">Between its dashes, in pixels; 0 for a solid line.</param>
internal readonly record struct RowLine(Run Run, bool IsSure, int Gap = 0);

/// <summary>Finds the level lines of a flat page. A printed line keeps its thickness, and lettering does not.</summary>
internal static class RowLines
{
    /// <summary>Anything lighter is paper.</summary>
    public const int FaintestLevel = 238;

    /// <summary>The baseline of printed Arabic is less even than this.</summary>
    private const double Even = 0.8;

    /// <summary>A line that is written across is still this even.</summary>
    private const double FairlyEven = 0.55;

    private static readonly int LongestGap = Blank.Pixels(2);
    private static readonly int ThickestHairline = Blank.Pixels(0.35);
    private static readonly int ThickestDash = Blank.Pixels(2.2);
    private static readonly int Shortest = Blank.Pixels(3.5);
    private static readonly int LongerThanLetter = Blank.Pixels(12);
    private static readonly int LongerThanWord = Blank.Pixels(22);

    /// <param name="turned">The same page with its rows as columns.</param>
    public static List<RowLine> In(GreyImage page, GreyImage turned)
    {
        var thickness = new GreyImage(page.Width, page.Height);
        foreach (var (x, top, bottom) in Region.DarkerThan(turned, FaintestLevel).Runs)
        {
            thickness.Fill(PixelBox.FromEdges(x, top, x + 1, bottom), (byte)Math.Min(byte.MaxValue, bottom - top));
        }

        var (dark, heights) = (Region.DarkerThan(page, FaintestLevel), new GreyImage(page.Width, page.Height));
        Components.Of(dark).ForEach(mark => mark.Paint(heights, (byte)Math.Min(byte.MaxValue, mark.Box.Height)));
        var runs = dark.Runs;
        var solid = runs.Where(run => run.Length >= Shortest).Select(run => Solid(run, thickness));
        var broken = Chains(runs).Select(chain => Broken(chain, thickness, heights));
        return [.. solid.Concat(broken).OfType<RowLine>()];
    }

    private static IEnumerable<Run[]> Chains(Run[] runs)
    {
        const int fewestPieces = 3;
        for (var (first, next) = (0, 1); next <= runs.Length; next++)
        {
            if (next == runs.Length || runs[next].Y != runs[first].Y
                || runs[next].Start - runs[next - 1].End > LongestGap)
            {
                if (next - first >= fewestPieces)
                {
                    yield return runs[first..next];
                }

                first = next;
            }
        }
    }

    private static RowLine? Solid(Run run, GreyImage thickness)
    {
        var (usual, evenness) = Measure(run, thickness);
        var isEven = evenness >= FairlyEven && 2 * usual <= run.Length;
        var isSure = run.Length >= LongerThanWord
            || (evenness >= Even && run.Length >= LongerThanLetter && isEven && IsAlone(run, usual, thickness));
        return isSure || isEven ? new RowLine(run, isSure) : null;
    }

    /// <summary>A dashed line, or a pale one that comes and goes.</summary>
    /// <param name="heights">Of the mark that each pixel belongs to.</param>
    private static RowLine? Broken(Run[] pieces, GreyImage thickness, GreyImage heights)
    {
        var whole = pieces[0] with { End = pieces[^1].End };
        var (usual, evenness) = Measure(whole, thickness);
        var gaps = pieces.Zip(pieces.Skip(1), (piece, next) => next.Start - piece.End).Order().ToList();
        var (gap, length) =
            (gaps[gaps.Count / 2], pieces.Select(piece => piece.Length).Order().ElementAt(pieces.Length / 2));
        var isRegular = pieces.Count(piece => Math.Abs(piece.Length - length) <= 1) >= 0.6 * pieces.Length
            && gaps.Count(other => Math.Abs(other - gap) <= 1) >= 0.7 * gaps.Count;
        var isLong = whole.Length >= LongerThanLetter;
        var isThin = usual <= ThickestHairline;
        var isLine = isRegular
            ? evenness >= (isLong ? FairlyEven : Even)
            : evenness >= Even && whole.Length >= (isThin ? LongerThanLetter : 2 * LongerThanWord);
        var areDashes = 2 * pieces.Count(piece => heights[piece.Start, piece.Y] <= usual + 2) >= pieces.Length;
        return isLine && (areDashes || IsAlone(whole, usual, thickness))
            && usual <= Math.Min(ThickestDash, 1.5 * length) && 3 * length >= gap && whole.Length >= 2 * Shortest
            ? new RowLine(whole, IsSure: isLong, gap)
            : null;
    }

    /// <summary>A row through a line of text has much ink above or below it.</summary>
    private static bool IsAlone(Run line, int usual, GreyImage thickness)
    {
        int InkOfRow(int y) =>
            y < 0 || y >= thickness.Height ? 0 : line.Length - thickness.Row(y)[line.Start..line.End].Count((byte)0);
        var beside = Enumerable.Range(usual + 1, 3)
            .Max(rows => Math.Max(InkOfRow(line.Y - rows), InkOfRow(line.Y + rows)));
        return beside < 0.3 * InkOfRow(line.Y);
    }

    /// <summary>Its usual thickness, and the share of it that has that thickness, where no rule crosses it.</summary>
    private static (int Usual, double Evenness) Measure(Run line, GreyImage thickness)
    {
        var thicknesses = thickness.Row(line.Y)[line.Start..line.End].ToArray().Where(pixels => pixels > 0).Order()
            .ToList();
        int usual = thicknesses[thicknesses.Count / 2];
        var even = thicknesses.Count(pixels => Math.Abs(pixels - usual) <= 1 + usual / 4);
        var crossed = thicknesses.Count(pixels => pixels > Math.Max(2 * usual, 1.5 * Shortest));
        return (usual, (double)even / (thicknesses.Count - crossed));
    }
}
