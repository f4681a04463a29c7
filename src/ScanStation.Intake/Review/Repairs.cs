using Microsoft.EntityFrameworkCore;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;

namespace ScanStation.Intake.Review;

/// <summary>Turns what a person pointed at in a sample into the value of a decision, and its summary.</summary>
internal sealed class Repairs(Station station, StationDb db, Sample sample)
{
    /// <summary>The soft edge of a stroke that is held is no dropped ink.</summary>
    private const int EdgePixels = 2;

    private Region Ink => Region.DarkerThan(ImageFile.ReadGrey(station.PathOf(sample.Ink)), GreyImage.White);

    public (object Value, string Summary) CutAt(int firstLetter, int column)
    {
        var letters = db.Segments.AsNoTracking()
            .Where(row => row.SampleId == sample.Id && row.Level == SegmentLevel.Letter)
            .Where(row => row.FirstLetter == firstLetter || row.FirstLetter == firstLetter + 1)
            .OrderBy(row => row.FirstLetter)
            .ToList();
        return letters is [var first, var second]
            ? (LetterCuts.At(sample.Text ?? "", first.ToSegment(), second.ToSegment(), column),
                $"cut between {first.Text} and {second.Text} moved")
            : throw new StationException($"This sample has no cut after letter {firstLetter}.");
    }

    /// <param name="level">Of a word or of a letter.</param>
    public (object Value, string Summary) Give(SegmentLevel level, int firstLetter, Brush brush)
    {
        var text = ArabicText.Parse(sample.Text ?? "");
        var name = level switch
        {
            SegmentLevel.Letter => text.Letters.ElementAtOrDefault(firstLetter - 1)?.Character.ToString(),
            SegmentLevel.Word => text.Words.FirstOrDefault(word => word.Letters[0].Number == firstLetter)?.Text,
            _ => null,
        };
        return name is null
            ? throw new StationException("Choose a word or a letter of the text.")
            : (new StrokeDecision(sample.Text!, level, firstLetter, StoredMask.Write(brush.On(Ink))),
                $"ink given to {name}");
    }

    public (object Value, string Summary) Erase(Brush brush) =>
        (new InkDecision(IsErased: true, StoredMask.Write(brush.On(Ink))), "ink erased");

    public (object Value, string Summary) Restore(Brush brush)
    {
        var crop = ImageFile.ReadGrey(station.PathOf(sample.Image));
        var dropped = Components.Of(InkRepairs.MarksOn(crop).Without(Ink));
        var near = GreyImage.Blank(crop.Width, crop.Height);
        foreach (var run in Ink.Runs)
        {
            near.Fill(new PixelBox(run.Start, run.Y, run.Length, 1).Inflate(EdgePixels), 0);
        }

        var strokes = Region.Union(dropped.Where(mark => mark.DarkerIn(near, 1).Area < mark.Area));
        return (new InkDecision(IsErased: false, StoredMask.Write(brush.On(strokes))), "ink brought back");
    }
}
