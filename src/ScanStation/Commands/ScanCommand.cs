using System.CommandLine;
using ScanStation.Intake;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class ScanCommand
{
    public static Command Create() =>
        ScannerOptions.On(new Command("scan", "Scan a stack of forms and read it")).Runs(ScanAsync);

    private static async Task<ExitStatus> ScanAsync(CommandContext context)
    {
        var request = await ScannerOptions.RequestAsync(context, context.Station);
        StackProgress end;
        do
        {
            using (var line = new ProgressLine())
            {
                var scan = new StackScan(
                    context.Station, context.Settings.Scanning.Connect(context.Station), request, progress =>
                    line.Show($"Scanned {Output.Count(progress.PagesScanned, "page")}, read {progress.PagesRead}"));
                end = await scan.RunAsync(stopScanning: context.Cancellation, stopReading: CancellationToken.None);
            }

            Output.Tell(end.Warnings.Append(end.Message).OfType<Message>());
        }
        while (end.SheetToPutBack is not null && await WantsToGoOnAsync(context.Cancellation));

        if (!context.Cancellation.IsCancellationRequested && context.CatchUp(end.Summary))
        {
            end = end with { Summary = end.Summary?.Renewed(context.Station) };
        }

        context.Output.Show(end, _ =>
        {
            if (end.Summary is { Pages: > 0 } summary)
            {
                BatchReport.Describe(summary);
            }
        });
        return end is { Message: null, Summary: { } batch } ? BatchReport.StatusOf(batch) : ExitStatus.Failed;
    }

    private static async Task<bool> WantsToGoOnAsync(CancellationToken cancellation)
    {
        if (Console.IsInputRedirected || Console.IsErrorRedirected || cancellation.IsCancellationRequested)
        {
            await Console.Error.WriteLineAsync("Then scan again, and the batch goes on.");
            return false;
        }

        await Console.Error.WriteLineAsync("Then press Enter to go on, or type q and Enter to stop.");
        return await Task.Run(Console.ReadLine).WaitAsync(cancellation) == "";
    }
}
