using ScanStation.Forms.Inks;

namespace ScanStation.Forms.Cutting;

/// <summary>Finds the words of a paragraph that are much fainter than the rest, as when a pen runs dry.</summary>
internal static class FaintWords
{
    // A mark with less than this share of the usual darkness is faint.
    private const double Faint = 0.5;

    // The strokes and dots of one word lie this near each other.
    private static readonly int Reach = BoxWindow.Pixels(2.5);

    // In pixels: two letters.
    private const int LeastInk = 300;

    // What was rubbed out lies under other writing, and what shows through is blurred.
    private const double MostCovered = 0.3;
    private const double LeastSharpness = 0.8;

    public static List<List<Blot>> Among(List<Blot> marks, GreyImage lightness)
    {
        var usual = PenMarks.DarknessOf(marks);
        var isFaint = marks.ToLookup(mark => mark.Darkness < Faint * usual);
        bool IsWord(List<Blot> word)
        {
            var box = word.Select(mark => mark.Box).Aggregate((all, one) => all.Union(one));
            var ink = word.Sum(mark => mark.CoreArea);
            return ink >= LeastInk
                && isFaint[false].Sum(mark => mark.CoreArea * mark.ShareInside(box)) < MostCovered * ink
                && SharpnessOf(word, lightness) >= LeastSharpness * SharpnessOf(isFaint[false], lightness);
        }

        return Gathered(isFaint[true]).FindAll(IsWord);
    }

    private static double SharpnessOf(IEnumerable<Blot> marks, GreyImage lightness) =>
        marks.MaxBy(mark => mark.CoreArea)!.SharpnessIn(lightness);

    private static List<List<Blot>> Gathered(IEnumerable<Blot> marks)
    {
        var words = new List<List<Blot>>();
        foreach (var mark in marks)
        {
            var near = words.FindAll(word => word.Exists(other => other.Box.GapTo(mark.Box) <= Reach));
            words.RemoveAll(near.Contains);
            words.Add([mark, .. near.SelectMany(word => word)]);
        }

        return words;
    }
}
