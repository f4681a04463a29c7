using System.CommandLine;
using ScanStation.Intake;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class IngestCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description =
            "TIFF, PNG, JPEG or PDF files, and folders of them. They are read in name order and left as they are",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create() => new Command("ingest", "Read scanned forms into samples") { Paths }.Runs(Run);

    private static ExitStatus Run(CommandContext context)
    {
        IngestResult result;
        using (var progress = new ProgressLine())
        {
            result = Ingestion.Run(
                context.Station, context.Required(Paths), report: progress.Show, cancellation: context.Cancellation);
        }

        if (context.CatchUp(result.Summary))
        {
            result = result with { Summary = result.Summary.Renewed(context.Station) };
        }

        context.Output.Show(result, Describe);
        Output.Tell(result.Failures);

        return result.Failures.Count > 0 ? ExitStatus.Failed
            : result.EarlierInReview > 0 ? ExitStatus.NeedsReview
            : BatchReport.StatusOf(result.Summary);
    }

    private static void Describe(IngestResult result)
    {
        if (result.PassedOver.Count > 0)
        {
            var names = string.Join(", ", result.PassedOver.Take(3).Select(Path.GetFileName));
            Output.Line(
                $"Passed over {Output.Count(result.PassedOver.Count, "file")} of other kinds, such as {names}.");
        }

        BatchReport.Describe(result.Summary);
        if (result.EarlierRecognised + result.EarlierInReview > 0)
        {
            Output.Line($"Of the pages read before: {result.EarlierRecognised} recognised now, " +
                $"{result.EarlierInReview} still to review.");
        }
    }
}
