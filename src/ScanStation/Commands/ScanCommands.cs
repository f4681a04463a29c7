using System.CommandLine;
using ScanStation.Intake;
using ScanStation.Scanning;
using ScanStation.Store;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class ScanCommands
{
    private static readonly Option<string> Scanner = new("--scanner")
    {
        Description = "An id from 'scanstation scanners'. Not needed where there is only one",
        HelpName = "ID",
    };

    private static readonly Option<PaperSource?> Source = new("--source")
    {
        Description = "Where the paper is. Auto is one side from the feeder if there is one, or else the glass",
        HelpName = "auto|feeder|duplex|glass",
    };

    private static readonly Option<TransferMode?> Transfer = new("--transfer")
    {
        Description = "How a TWAIN driver hands pages over",
        HelpName = "memory|native",
    };

    private static readonly Option<string[]> Options = new("--option")
    {
        Description = "A further option for a SANE scanner. May be repeated",
        HelpName = "NAME=VALUE",
    };

    public static Command Scanners() => new Command("scanners", "List the scanners").Runs(ListAsync);

    public static Command Scan() =>
        new Command("scan", "Scan a stack of forms and read it") { Scanner, Source, Transfer, Options }.Runs(ScanAsync);

    private static async Task<ExitStatus> ListAsync(CommandContext context)
    {
        context.Output.Show(await FindAsync(context), scanners =>
        {
            if (scanners.Count == 0)
            {
                Output.Line("No scanner was found. Check that it is switched on, and that its driver is installed.");
                return;
            }

            Output.Table(["Id", "Name"], scanners.Select(scanner => new object[] { scanner.Id, scanner.Name }));
        });
        return ExitStatus.Done;
    }

    private static async Task<IReadOnlyList<ScannerInfo>> FindAsync(CommandContext context)
    {
        var list = await context.Settings.Scanning.Connect().ListAsync(context.Cancellation);
        Tell(list.Problems);
        return list.Scanners;
    }

    private static async Task<ExitStatus> ScanAsync(CommandContext context)
    {
        var request = RequestFor(context, context.Get(Scanner) ?? OnlyOne(await FindAsync(context)));
        StackProgress end;
        do
        {
            using (var line = new ProgressLine())
            {
                var scan = new StackScan(context.Station, context.Settings.Scanning.Connect(), request, progress =>
                    line.Show($"Scanned {Output.Count(progress.PagesScanned, "page")}, read {progress.PagesRead}"));
                end = await scan.RunAsync(stopScanning: context.Cancellation, stopReading: CancellationToken.None);
            }

            Tell(end.Warnings.Append(end.Message).OfType<string>());
        }
        while (end.SheetToPutBack is not null && await WantsToGoOnAsync(context.Cancellation));

        context.Output.Show(end, _ =>
        {
            if (end.Summary is { Pages: > 0 } summary)
            {
                BatchReport.Describe(summary);
            }
        });
        return end is { Message: null, Summary: { } batch } ? BatchReport.StatusOf(batch) : ExitStatus.Failed;
    }

    private static string OnlyOne(IReadOnlyList<ScannerInfo> scanners) => scanners switch
    {
        [var only] => only.Id,
        [] =>
            throw new StationException("No scanner was found. Check that it is on, and that its driver is installed."),
        _ => throw new StationException(
            $"Choose a scanner with --scanner: {string.Join(", ", scanners.Select(scanner => $"\"{scanner.Id}\""))}."),
    };

    private static ScanRequest RequestFor(CommandContext context, string scannerId)
    {
        var request = context.Settings.Scanning.RequestFor(scannerId);
        var options = request.Options.ToDictionary();
        foreach (var option in context.Get(Options) ?? [])
        {
            if (option.Split('=', 2) is not [var name, var value])
            {
                throw new StationException($"--option takes NAME=VALUE, not \"{option}\".");
            }

            options[name] = value;
        }

        return request with
        {
            Source = context.Get(Source) ?? request.Source,
            Transfer = context.Get(Transfer) ?? request.Transfer,
            Options = options,
        };
    }

    private static async Task<bool> WantsToGoOnAsync(CancellationToken cancellation)
    {
        if (Console.IsInputRedirected || Console.IsErrorRedirected || cancellation.IsCancellationRequested)
        {
            Tell(["Then scan again, and the batch goes on."]);
            return false;
        }

        Tell(["Then press Enter to go on, or type q and Enter to stop."]);
        return await Task.Run(Console.ReadLine).WaitAsync(cancellation) == "";
    }

    private static void Tell(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Console.Error.WriteLine(line);
        }
    }
}
