using ScanStation.Forms.Designs;
using ScanStation.Forms.Inks;
using ScanStation.Script;

namespace ScanStation.Forms.Cutting;

/// <summary>Leaves out what a writer scribbled over before writing it again.</summary>
internal static class FalseStarts
{
    /// <summary>The dots and stems of what was scribbled over lie within this many pixels of it.</summary>
    private const int Reach = 14;

    /// <returns>What stands, and whether a person must look: some scribble could not be parted from it.</returns>
    public static (List<Blot> Standing, bool IsDoubtful) LeaveOut(List<Blot> marks, Pen pen, Cell cell)
    {
        var cancelled = marks.FindAll(mark => Scribbles.IsOne(mark, pen));
        var clear = marks.FindAll(mark => !mark.IsSpeck && !cancelled.Exists(scribble => IsBy(mark, scribble)));
        bool IsPartOf(Blot mark, Blot scribble) => IsBy(mark, scribble)
            && clear.TrueForAll(stroke => stroke.GapTo(mark) > scribble.GapTo(mark) + Reach);
        var standing = marks.Except(cancelled).Where(mark => !cancelled.Exists(over => IsPartOf(mark, over))).ToList();
        // What is alone in its cell was not written again. And only an Arabic text can show that the rest is whole.
        var isRestChecked = cell.DealtPrompt is not null || ArabicText.Parse(cell.Text ?? "").Letters.Count > 0;
        if (cancelled.Count > 0
            && !(isRestChecked && standing.Exists(mark => mark.CoreArea > 4 * Blot.LargestSpeckArea)))
        {
            return (marks, true);
        }

        // In a paragraph, the text tells which word is spoilt.
        return (standing, cell.Part != Part.Unligative && standing.Exists(mark => Scribbles.IsIn(mark, pen)));
    }

    private static bool IsBy(Blot mark, Blot scribble)
    {
        var (own, over) = (mark.Box, scribble.Box.Inflate(Reach));
        return own.X >= over.X && own.Right <= over.Right && own.GapTo(over) <= 2 * Reach;
    }
}
