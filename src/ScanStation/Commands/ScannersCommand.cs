using System.CommandLine;
using ScanStation.Forms;
using ScanStation.Intake;
using ScanStation.Intake.Testing;
using ScanStation.Terminal;

namespace ScanStation.Commands;

/// <summary>Lists and tests scanners. None of it needs an administrator.</summary>
internal static class ScannersCommand
{
    private static readonly CommandOption<string> Report =
        new("--out F.zip", "The report to write, which holds no picture")
        {
            DefaultValueFactory = _ => "scanner-report.zip",
        };

    private static readonly CommandOption<string> Sheets =
        new("--out F.pdf", "The PDF file to write") { Required = true };

    public static Command Create() => new Command("scanners", "List the scanners, or test one")
    {
        ScannerOptions.On(new Command("test", "Scan a sheet in every way, and remember the best") { Report })
            .Runs(TestAsync),
        new Command("sheet", "Write the test sheets to print") { Sheets }.Runs(WriteSheets),
    }.Runs(ListAsync);

    private static async Task<ExitStatus> ListAsync(CommandContext context)
    {
        var list = await context.OpenSettings.Scanning.Connect(context.StationIfOpen()).ListAsync(context.Cancellation);
        Output.Tell(list.Managers.Select(ScanNotices.ToMessage));
        context.Output.Show(list.Scanners, scanners =>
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

    private static async Task<ExitStatus> TestAsync(CommandContext context)
    {
        var (station, path) = (context.StationIfOpen(), Path.GetFullPath(context.Required(Report)));
        var request = await ScannerOptions.RequestAsync(context, station);
        ScannerReport report;
        using (var progress = new ProgressLine())
        {
            var test = new ScannerTest(station, context.OpenSettings.Scanning.Connect(station), request, progress.Show);
            report = await test.RunAsync(context.Cancellation);
        }

        context.Output.Show(report, _ => report.Lines().ToList().ForEach(Output.Line));
        DurableFile.Write(path, report.WriteZip);
        await Console.Error.WriteLineAsync(report.Works ? $"Wrote {path}." : $"{report.Conclusion} Attach {path}.");
        return report.Works ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static void WriteSheets(CommandContext context)
    {
        var path = Path.GetFullPath(context.Required(Sheets));
        DurableFile.Write(path, SheetTest.WriteSheets);
        context.Output.Show(new { Pdf = path }, _ => Output.Line(
            $"Wrote {path}. Print it in colour on A4 at its actual size, load the sheets, and run 'scanners test'."));
    }
}
