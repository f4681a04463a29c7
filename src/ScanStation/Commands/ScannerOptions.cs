using System.CommandLine;
using ScanStation.Intake.Testing;
using ScanStation.Scanning;
using ScanStation.Terminal;

namespace ScanStation.Commands;

/// <summary>The options that choose a scanner and set it up, for scanning and for testing.</summary>
internal static class ScannerOptions
{
    private static readonly CommandOption<string> Scanner =
        new("--scanner ID", "An id from 'scanstation scanners'. Not needed where there is only one");

    private static readonly CommandOption<PaperSource?> Source = new(
        "--source auto|feeder|duplex|glass",
        "Where the paper is. Auto is one side from the feeder if there is one, or else the glass");

    private static readonly CommandOption<TransferMode?> Transfer =
        new("--transfer memory|native", "How a TWAIN driver hands pages over");

    private static readonly CommandOption<string[]> Options =
        new("--option NAME=VALUE", "A further option for a SANE scanner. May be repeated");

    public static Command On(Command command)
    {
        List<Option> options = [Scanner, Source, Transfer, Options];
        options.ForEach(command.Add);
        return command;
    }

    public static async Task<ScanRequest> RequestAsync(CommandContext context, Station? station)
    {
        var scannerId = context.Get(Scanner) ?? await OnlyOneAsync(context, station);
        var request = context.OpenSettings.Scanning.RequestFor(scannerId, station);
        var options = request.Options.ToDictionary();
        foreach (var option in context.Get(Options) ?? [])
        {
            if (option.Split('=', 2) is not [var name, var value])
            {
                throw new UsageException($"--option takes NAME=VALUE, not \"{option}\".");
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

    private static async Task<string> OnlyOneAsync(CommandContext context, Station? station)
    {
        var list = await context.OpenSettings.Scanning.Connect(station).ListAsync(context.Cancellation);
        Output.Tell(list.Problems.Select(ScanNotices.ToMessage));
        var ids = string.Join(", ", list.Scanners.Select(scanner => $"\"{scanner.Id}\""));
        return list.Only()?.Id ?? throw new UsageException(list.Scanners.Count == 0
            ? "No scanner was found. Check that it is on, and that its driver is installed."
            : $"Choose a scanner with --scanner: {ids}.");
    }
}
