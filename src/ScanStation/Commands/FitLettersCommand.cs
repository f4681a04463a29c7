using System.CommandLine;
using ScanStation.Handwriting.Model;
using ScanStation.Review;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class FitLettersCommand
{
    private static readonly Argument<string[]> Labels = new("LABELS")
    {
        Description = "Labels files. The marked letters of images/STEM.png, if any, are in masks/STEM.png",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly CommandOption<string> Out =
        new("--out FILE", "The model file to write") { Required = true };

    private static readonly CommandOption<int> Lessons =
        new("--lessons N", "How many varied words to learn from. The time is in proportion")
        {
            DefaultValueFactory = _ => 240_000,
        };

    private static readonly CommandOption<string> Ligatures = new(
        "--ligatures FILE",
        "Also fit the ligature calls, to a table with the columns image, firstLetter and isLigature");

    private static readonly CommandOption<string> VerdictOf =
        new("--verdict-of MODEL",
            "Take the verdict from another model, so that the networks can learn from every image");

    public static Command Create() =>
        new Command("fit-letters", "Fit the aligned method's letter model again") { Labels, Out, Lessons, Ligatures,
            VerdictOf }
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

        var verdictOf = context.Get(VerdictOf) is { } other ? ModelFile.Read(File.ReadAllBytes(other)) : null;
        var (marked, unmarked, leftOut, pairs) = ProgressLine.During(report =>
            new LetterModelFitting(report, context.Cancellation)
                .Fit(context.Required(Labels), context.Get(Ligatures), lessons, path, verdictOf));
        var calls = pairs > 0 ? $"fitted on {Output.Count(pairs, "pair")}" : "those of the built-in model";
        context.Output.Show(new { marked, unmarked, leftOut, pairs, Out = path }, _ => Output.Line(
            $"Wrote {path}, fitted on {marked:N0} marked and {unmarked:N0} unmarked images. "
            + $"Left out {leftOut:N0} with no writing, no Arabic text, or a mask that lacks a letter. "
            + $"Its ligature calls are {calls}."));
    }
}
