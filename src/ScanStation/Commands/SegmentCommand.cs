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

    private static readonly Option<string> Out = new("--out")
    {
        Description = $"The folder for the label images and {LooseImages.ReportName}",
        HelpName = "DIR",
        Required = true,
    };

    private static readonly Option<SegmentationMethod> Method = new("--method")
    {
        Description = "Letters by the text, or pieces without it",
        HelpName = "aligned|skeleton|projection",
        DefaultValueFactory = _ => SegmentationMethod.Aligned,
    };

    private static readonly Option<bool> Draw = new("--draw")
    {
        Description = $"Also draw each result in colour, in DIR/{LooseImages.DrawingsFolder}",
    };

    private static readonly Option<string> Model = new("--model")
    {
        Description = "A letter model made by fit-letters, in place of the built-in one",
        HelpName = "FILE",
    };

    private static readonly Option<bool> Learn = new("--learn")
    {
        Description = "Also judge each image by the other writers' images, in any script",
    };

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
