using System.CommandLine;
using ScanStation.Forms;
using ScanStation.Handwriting;
using ScanStation.Handwriting.Fitting;
using ScanStation.Handwriting.Model;
using ScanStation.Imaging;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.Store.Storage;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class FitLettersCommand
{
    private static readonly Argument<string[]> Labels = new("LABELS")
    {
        Description = "Labels files. The marked letters of images/STEM.png, if any, are in masks/STEM.png",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "The model file to write",
        HelpName = "FILE",
        Required = true,
    };

    private static readonly Option<int> Lessons = new("--lessons")
    {
        Description = "How many varied words to learn from. The time is in proportion",
        HelpName = "N",
        DefaultValueFactory = _ => 240_000,
    };

    private static readonly Option<string> Ligatures = new("--ligatures")
    {
        Description = "Also fit the ligature calls, to a table with the columns image, firstLetter and isLigature",
        HelpName = "FILE",
    };

    public static Command Create() =>
        new Command("fit-letters", "Fit the aligned method's letter model again") { Labels, Out, Lessons, Ligatures }
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        var (path, lessons) = (Path.GetFullPath(context.Required(Out)), context.Get(Lessons));
        if (lessons < 1)
        {
            throw new UsageException("--lessons must be 1 or more.");
        }

        // Found out now, not after the fitting.
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        if (Directory.Exists(path))
        {
            throw new UsageException($"{path} is a folder. Give --out the name of a file.");
        }

        var rows = context.Required(Labels).SelectMany(LabelsFile.Read).ToList();
        var ligatures = context.Get(Ligatures) is { } file ? LigaturesFile.Read(file, rows) : [];
        var (samples, pairs) = Fit(rows, ligatures, lessons, path, context.Cancellation);
        var marked = samples.Count(sample => sample.Marked is not null);
        var (unmarked, leftOut) = (samples.Count - marked, rows.Count - samples.Count);
        var calls = pairs > 0 ? $"fitted on {Output.Count(pairs, "pair")}" : "those of the built-in model";
        context.Output.Show(new { marked, unmarked, leftOut, pairs, Out = path }, _ => Output.Line(
            $"Wrote {path}, fitted on {marked:N0} marked and {unmarked:N0} unmarked images. "
            + $"Left out {leftOut:N0} with no writing, no Arabic text, or a mask that lacks a letter. "
            + $"Its ligature calls are {calls}."));
    }

    /// <summary>Writes the model, and returns the samples and the number of pairs that it was fitted on.</summary>
    private static (List<FittingSample> Samples, int Pairs) Fit(
        List<LabelledImage> rows,
        Dictionary<LabelledImage, Dictionary<int, bool>> ligatures,
        int lessons,
        string path,
        CancellationToken cancellation)
    {
        using var progress = new ProgressLine();
        var samples = new List<FittingSample>();
        foreach (var (index, row) in rows.Index())
        {
            Report($"Reading {index + 1:N0} of {rows.Count:N0}");
            if (Read(row) is { } sample)
            {
                samples.Add(sample with { Ligatures = ligatures.GetValueOrDefault(row, []) });
            }
        }

        if (samples.TrueForAll(sample => sample.Marked is null))
        {
            throw new UsageException(
                "No image has marked letters. Give images/STEM.png a masks/STEM.png in which n is the nth letter.");
        }

        var model = ModelFitter.Fit(samples, lessons, share => Report($"Learning letters: {share:P0}"));
        var pairs = LigatureFitter.Fit(model, samples, lessons, done => Report($"Ligature lesson {done:N0}"));
        DurableFile.Write(path, file => file.Write(ModelFile.Write(model)));
        return (samples, pairs);

        void Report(string text)
        {
            cancellation.ThrowIfCancellationRequested();
            progress.Show(text);
        }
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
            : throw new UsageException($"{maskPath} is not the size of its image, {row.File}.");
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
            throw new UsageException($"{path} cannot be read: {error.Cause()}. Mend it or remove its row.", error);
        }
    }
}
