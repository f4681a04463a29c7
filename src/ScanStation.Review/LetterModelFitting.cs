using ScanStation.Forms;
using ScanStation.Handwriting;
using ScanStation.Handwriting.Fitting;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Imaging;
using ScanStation.Review.Learning;
using ScanStation.Script;

namespace ScanStation.Review;

/// <summary>The images with a mask, without one and of no use, and the pairs whose ligatures were known.</summary>
internal sealed record FittingCounts(int Marked, int Unmarked, int LeftOut, int Pairs);

/// <summary>Fits a letter model to the images of some labels files.</summary>
internal sealed class LetterModelFitting(Action<Message> report, CancellationToken cancellation)
{
    /// <param name="verdictOf">Null to fit the verdict on images that are set aside for it.</param>
    public FittingCounts Fit(
        IEnumerable<string> labelsFiles, string? ligaturesFile, int lessons, string modelFile,
        LetterModel? verdictOf = null)
    {
        var rows = labelsFiles.SelectMany(LabelsFile.Read).ToList();
        var samples = Read(rows, ligaturesFile is null ? [] : LigaturesFile.Read(ligaturesFile, rows));
        var marked = samples.Count(one => one.Sample.Marked is not null);
        if (marked == 0)
        {
            throw new StationException(Say.NoMarkedLetters);
        }

        var isSetAside = SetAside.Among(samples);
        var fitsVerdict = verdictOf is null && VerdictFitter.IsEnough(isSetAside[true]);
        var all = samples.ConvertAll(one => one.Sample);
        var model = ModelFitter.Fit(
            fitsVerdict ? [.. isSetAside[false]] : all, lessons, share => Step(Say.FittingLetters(share)));
        var pairs = LigatureFitter.Fit(model, all, lessons, done => Step(Say.FittingLigatures(done)));
        model.BorrowVerdict(verdictOf ?? LetterModel.Shipped);
        if (fitsVerdict)
        {
            VerdictFitter.Fit(
                model.Verdict, VerdictFitter.Gather(model, isSetAside[true], done => Step(Say.FittingVerdict(done))));
        }

        DurableFile.Write(modelFile, file => file.Write(ModelFile.Write(model)));
        return new FittingCounts(marked, all.Count - marked, rows.Count - all.Count, pairs);
    }

    public List<(string? Writer, FittingSample Sample)> Read(
        List<LabelledImage> rows, Dictionary<LabelledImage, Dictionary<int, bool>> ligatures)
    {
        var samples = new List<(string?, FittingSample)>();
        foreach (var (index, row) in rows.Index())
        {
            Step(Say.ReadingFile(index + 1, rows.Count));
            if (Read(row) is { } sample)
            {
                samples.Add((row.Writer, sample with { Ligatures = ligatures.GetValueOrDefault(row, []) }));
            }
        }

        return samples;
    }

    private static FittingSample? Read(LabelledImage row)
    {
        if (Segmenter.Alignable(ArabicText.Normalize(row.Text)) is not { Others.Count: 0 } text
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
