using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Dataset.Segmenting;
using ScanStation.Handwriting;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class SegmentCommand
{
    private static readonly Argument<string> Labels = new("LABELS")
    {
        Description = "A tab-separated file with the columns file and text",
    };

    private static readonly CommandOption<string> Out =
        new("--out DIR", $"The folder for the label images and {LooseImages.ReportName}") { Required = true };

    private static readonly CommandOption<SegmentationMethod> Method =
        new("--method aligned|skeleton|projection", "Letters by the text, or pieces without it")
        {
            DefaultValueFactory = _ => SegmentationMethod.Aligned,
        };

    private static readonly CommandOption<bool> Draw =
        new("--draw", $"Also draw each result in colour, in DIR/{LooseImages.DrawingsFolder}");

    private static readonly CommandOption<string> Model =
        new("--model FILE", "A letter model made by fit-letters, in place of the built-in one");

    private static readonly CommandOption<bool> Learn =
        new("--learn", "Also judge each image by the other writers' images, in any script");

    public static Command Create() =>
        new Command("segment", "Cut loose images into letters or pieces") { Labels, Out, Method, Draw, Model, Learn }
            .Runs(Run);

    private static ExitStatus Run(CommandContext context)
    {
        var folder = Path.GetFullPath(context.Required(Out));
        var images = new LooseImages(folder, context.Get(Method), context.Get(Model))
        {
            Draws = context.Get(Draw),
            Learns = context.Get(Learn),
        };
        var reports =
            ProgressLine.During(report => images.Segment(context.Required(Labels), report, context.Cancellation));
        return Summarise(reports, folder, context);
    }

    private static ExitStatus Summarise(SegmentReport[] reports, string folder, CommandContext context)
    {
        var failed = Array.FindAll(reports, report => report.Error is not null);
        var done = reports.Except(failed).ToList();
        var summary = new
        {
            Images = done.Count,
            Flagged = done.Count(report => report.MatchesText == false),
            WithoutText = done.Count(report => report.Method != context.Get(Method)),
            Unreadable = failed.Length,
            Out = folder,
        };
        context.Output.Show(summary, _ =>
        {
            Output.Line($"Segmented {Output.Count(summary.Images, "image")} into {folder}.");
            if (summary.Flagged > 0)
            {
                Output.Line($"Not matching the text: {summary.Flagged}. See \"doubt\" in {LooseImages.ReportName}.");
            }

            if (summary.WithoutText > 0)
            {
                Output.Line($"Cut by projection, for want of an Arabic text: {summary.WithoutText}.");
            }
        });
        foreach (var report in failed)
        {
            Console.Error.WriteLine($"{report.File} cannot be read: {report.Error}");
        }

        return failed.Length > 0 ? ExitStatus.Failed : ExitStatus.Done;
    }
}
