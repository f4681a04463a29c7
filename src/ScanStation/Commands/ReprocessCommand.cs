using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Intake;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class ReprocessCommand
{
    private static readonly CommandOption<bool> All = new("--all", "Segment up-to-date samples again too");

    public static Command Create() =>
        new Command("reprocess", "Bring stored pages up to this version, and try unknown pages again") { All }
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        new ExperimentRuns(context.Station).RecordMissingContents();
        ReprocessResult result;
        using (var progress = new ProgressLine())
        {
            var work = new Reprocessing(context.Station, (done, total) => progress.Show($"Page {done} of {total}"));
            result = work.Run(context.Get(All), context.Cancellation);
        }

        context.CatchUp();
        context.Output.Show(result, _ =>
        {
            Output.Line($"Cut {Output.Count(result.PagesCut, "page")} and segmented " +
                $"{Output.Count(result.SamplesSegmented, "sample")} again. Every decision was kept.");
            Output.Line(
                $"Unknown pages: {result.PagesRecognised} now recognised, {result.PagesUnknown} still in review.");
            foreach (var (writer, before, after) in result.ConsentChanged)
            {
                Output.Line($"The consent of {writer} was {before ?? "not given"}, and is now {after ?? "not given"}.");
            }

            foreach (var cause in result.NotCut)
            {
                Output.Line($"Left as it was: {cause}");
            }
        });
    }
}
