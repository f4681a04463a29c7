using ScanStation.Forms.Cutting;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Imaging.Filters;
using ScanStation.Store.Decisions;

namespace ScanStation.Review.Repairing;

/// <summary>Turns what a person pointed at in a sample into the value of a decision.</summary>
internal sealed class Repairs(Station station, StationDb db, Sample sample)
{
    private const double RuleShare = 0.9;

    private Region Ink => Region.DarkerThan(ImageFile.ReadGrey(station.PathOf(sample.Ink)), GreyImage.White);

    public CutDecision CutAt(int firstLetter, int column)
    {
        var letters = db.Segments.AsNoTracking()
            .Where(row => row.SampleId == sample.Id && row.Level == SegmentLevel.Letter)
            .Where(row => row.FirstLetter == firstLetter || row.FirstLetter == firstLetter + 1)
            .OrderBy(row => row.FirstLetter)
            .ToList();
        return letters is [var first, var second]
            ? LetterCuts.At(sample.Text ?? "", first.ToSegment(), second.ToSegment(), column)
            : throw new StationException(Say.NoSuchCut(firstLetter));
    }

    /// <param name="level">Of a word or of a letter.</param>
    public StrokeDecision Give(SegmentLevel level, int firstLetter, Brush brush)
    {
        var given = new StrokeDecision(sample.Text ?? "", level, firstLetter, Mask: []);
        return given.NameOfTaker() is null
            ? throw new StationException(Say.ChooseWordOrLetter)
            : given with { Mask = StoredMask.Write(brush.On(Ink)) };
    }

    public InkDecision Erase(Brush brush) =>
        new(IsErased: true, StoredMask.Write(brush.On(Ink)));

    public InkDecision Restore(Brush brush)
    {
        var crop = ImageFile.ReadGrey(station.PathOf(sample.Image));
        var marks = InkRepairs.MarksOn(crop);
        var dropped = InkRepairs.Beyond(marks.Without(Ink).Without(RulesAmong(marks, crop.Bounds)), Ink);
        return new InkDecision(IsErased: false, StoredMask.Write(brush.On(Region.Union(dropped))));
    }

    /// <summary>The rows and columns that are marked from one side of the cell to the other.</summary>
    private Region RulesAmong(Region marks, PixelBox crop)
    {
        var cell = station.Designs.PageOf(sample.Page)?.Page.Cells.FirstOrDefault(cell => cell.Id == sample.Cell)?.Box;
        var (width, height) = cell is { } box
            ? (BoxWindow.Pixels(box.Width), BoxWindow.Pixels(box.Height))
            : (crop.Width, crop.Height);
        var picture = GreyImage.Blank(crop.Width, crop.Height);
        marks.Paint(picture, 0);

        // A rule on curled paper wanders over a few rows.
        var spread = GreyMorphology.Darkest(picture, InkRepairs.EdgePixels);
        var rows = Enumerable.Range(0, crop.Height).Select(y => crop with { Y = y, Height = 1 });
        var columns = Enumerable.Range(0, crop.Width).Select(x => crop with { X = x, Width = 1 });
        bool Spans(PixelBox line, int length) => Region.Of(line).DarkerIn(spread, 1).Area >= RuleShare * length;
        var rules = rows.Where(row => Spans(row, width)).Concat(columns.Where(column => Spans(column, height)));
        return Region.Union(rules.Select(Region.Of));
    }
}
