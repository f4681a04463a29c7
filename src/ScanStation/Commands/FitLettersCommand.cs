using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Dataset.Storage;
using ScanStation.Forms.Prompts;
using ScanStation.Handwriting;
using ScanStation.Handwriting.Fitting;
using ScanStation.Imaging;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class FitLettersCommand
{
    private static readonly Argument<string[]> Labels = new("LABELS")
    {
        Description = "Labels files. An image's marked letters, if any, are in masks/STEM.png beside the image's folder",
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
        DefaultValueFactory = _ => 200_000,
    };

    public static Command Create() =>
        new Command("fit-letters", "Fit the aligned method's letter model again") { Labels, Out, Lessons }.Runs(Run);

    private static void Run(CommandContext context)
    {
        var (path, lessons) = (Path.GetFullPath(context.Required(Out)), context.Get(Lessons));
        if (lessons < 1 || Directory.Exists(path))
        {
            throw new StationException(lessons < 1 ? "--lessons must be 1 or more." : $"{path} is a folder. Name a file.");
        }

        var rows = context.Required(Labels).SelectMany(LabelsFile.Read).ToList();
        List<FittingSample> samples;
        using (var progress = new ProgressLine())
        {
            samples = [.. rows.Select((row, i) => Read(row, () => Report($"Reading {i + 1} of {rows.Count}"))).OfType<FittingSample>()];
            if (samples.TrueForAll(sample => sample.Marked is null))
            {
                throw new StationException(
                    "No image has marked letters. For images/STEM.png, put a mask at masks/STEM.png in which n is the nth letter.");
            }

            var model = ModelFitter.Fit(samples, lessons, done => Report($"Lesson {done:N0} of {lessons:N0}"));
            DurableFile.Write(path, file => file.Write(model.ToBytes()));

            void Report(string text)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                progress.Show(text);
            }
        }

        var marked = samples.Count(sample => sample.Marked is not null);
        var summary = new { Marked = marked, Unmarked = samples.Count - marked, LeftOut = rows.Count - samples.Count, Out = path };
        context.Output.Show(summary, _ => Output.Line(
            $"Wrote {path}, fitted on {marked:N0} marked and {summary.Unmarked:N0} unmarked images. Left out "
            + $"{summary.LeftOut:N0} with no writing, no Arabic text, or a mask that lacks a letter."));
    }

    private static FittingSample? Read(LabelledImage row, Action report)
    {
        report();
        if (Segmenter.Alignable(row.Text) is not { } text)
        {
            return null;
        }

        var image = ReadImage(row.Path);
        var maskPath = Path.GetFullPath($"../masks/{Path.GetFileNameWithoutExtension(row.Path)}.png", Path.GetDirectoryName(row.Path)!);
        var mask = File.Exists(maskPath) ? ReadImage(maskPath) : null;
        return mask is null || mask.Bounds == image.Bounds
            ? FittingSample.Of(image, text, mask)
            : throw new StationException($"{maskPath} is not the size of its image, {row.File}.");
    }

    private static GreyImage ReadImage(string path)
    {
        try
        {
            return ImageFile.ReadGrey(path);
        }
        catch (UnreadableImageException error)
        {
            throw new StationException($"{path} cannot be read: {error.Message}. Mend it or remove its row.", error);
        }
    }
}
