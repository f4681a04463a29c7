using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Hands out letters and digits that were written alone: singly, or side by side as in a number.</summary>
internal sealed class SingleLetters(IEnumerable<GlyphTrace> traces)
{
    private const double LongerChance = 0.35;

    /// <summary>By text, so that each is drawn as often.</summary>
    private readonly List<GlyphTrace>[] byText = [.. traces.GroupBy(trace => trace.Text).Select(same => same.ToList())];

    /// <summary>Null where there are none.</summary>
    public Specimen? Draw(Random random)
    {
        if (byText.Length == 0)
        {
            return null;
        }

        var first = random.OneOf(byText);
        var alike = Array.FindAll(byText, same => char.IsDigit(same[0].Text[0]) == char.IsDigit(first[0].Text[0]));
        var (row, right) = (new List<GlyphTrace>(), 0f);
        do
        {
            var trace = AsWritten(random.OneOf(row.Count == 0 ? first : random.OneOf(alike)), random);
            var extent = Extent.Of(trace.Body);
            var shift = new Vector2(right - extent.Max.X, random.Within(0.1) - extent.Centre.Y);
            row.Add(trace.Moved(place => place + shift));
            right -= extent.Size.X + random.Between(0.1, 0.35);
        }
        while (row.Count < 4 && random.Happens(LongerChance));

        return new Specimen(row);
    }

    /// <summary>A trace is one letter length long. That would make a zero, which is a dot, into a line.</summary>
    private static GlyphTrace AsWritten(GlyphTrace trace, Random random)
    {
        if (trace.Text is not ("٠" or "۰"))
        {
            return trace;
        }

        var weight = random.Between(1.2, 2.6);
        var dabs = InventedInk.Along([Vector2.Zero, random.Offset(0.12)], StrokeRole.Body);
        return trace with { Dabs = [.. dabs.Select(dab => dab with { Weight = weight })] };
    }
}
