using ScanStation.Forms;
using ScanStation.Handwriting;
using ScanStation.Handwriting.Fitting;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Review;

/// <summary>The images with a mask, without one and of no use, and the pairs whose ligatures were known.</summary>
internal sealed record FittingCounts(int Marked, int Unmarked, int LeftOut, int Pairs);

/// <summary>Fits a letter model to the images of some labels files.</summary>
internal sealed class LetterModelFitting(Action<Message> report, CancellationToken cancellation)
{
    public FittingCounts Fit(IEnumerable<string> labelsFiles, string? ligaturesFile, int lessons, string modelFile)
    {
        var rows = labelsFiles.SelectMany(LabelsFile.Read).ToList();
        var ligatures = ligaturesFile is null ? [] : LigaturesFile.Read(ligaturesFile, rows);
        var samples = new List<FittingSample>();
        foreach (var (index, row) in rows.Index())
        {
            Step(Say.ReadingFile(index + 1, rows.Count));
            if (Read(row) is { } sample)
            {
                samples.Add(sample with { Ligatures = ligatures.GetValueOrDefault(row, []) });
            }
        }

        var marked = samples.Count(sample => sample.Marked is not null);
        if (marked == 0)
        {
            throw new StationException(Say.NoMarkedLetters);
        }

        var model = ModelFitter.Fit(samples, lessons, share => Step(Say.FittingLetters(share)));
        var pairs = LigatureFitter.Fit(model, samples, lessons, done => Step(Say.FittingLigatures(done)));
        DurableFile.Write(modelFile, file => file.Write(ModelFile.Write(model)));
        return new FittingCounts(marked, samples.Count - marked, rows.Count - samples.Count, pairs);
    }

    private static FittingSample? Read(LabelledImage row)
    {
        if (Segmenter.Alignable(row.Text) is not { Others.Count: 0 } text
            || !Array.TrueForAll(Glyph.Of(text), glyph => glyph.IsKnown))
        {
            return null;
        }

        var image = ReadImage(row.Path);
        var stem = Path.GetFileNameWithoutExtension(row.Path);
        var maskPath = Path.GetFullPath($"../masks/{stem}.png", Path.GetDirectoryName(row.Path)!);
        var mask = File.Exists(maskPath) ? ReadImage(maskPath) : null;
        var sample = mask is null || mask.Bounds == image.Bounds
            ? FittingSample.Of(image, text, mask)
            : throw new StationException(Say.MaskOfOtherSize(maskPath, row.File));
        return row.Joins == default ? sample : sample?.AsJoined(row.Joins.Previous, row.Joins.Next);
    }

    private static GreyImage ReadImage(string path)
    {
        try
        {
            return ImageFile.ReadGrey(path);
        }
        catch (UnreadableImageException error)
        {
            throw new StationException(Say.FileUnreadable(path, error.Cause()), error);
        }
    }

    private void Step(Message step)
    {
        cancellation.ThrowIfCancellationRequested();
        report(step);
    }
}
