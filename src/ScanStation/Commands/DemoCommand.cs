using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Intake;
using ScanStation.Terminal;
using ScanStation.Upkeep;

namespace ScanStation.Commands;

internal static class DemoCommand
{
    private const string Notice = "These forms are synthetic: a font fills them in, not a hand. Train on none of it.";

    private static readonly CommandOption<bool> NoServe = new("--no-serve", "Stop when the export is written");

    public static Command Create() =>
        new Command("demo", "Print, fill in, read and export synthetic forms, then serve them")
        {
            NoServe, ServeCommand.Urls,
        }.Runs(RunAsync);

    private static async Task<ExitStatus> RunAsync(CommandContext context)
    {
        var station = Station.Open(NetworkShare.Refuse(context.Get(CommandContext.DataOption) ?? OwnFolder()));
        context.Output.Show(await Task.Run(() => Run(station, context)), Describe);
        return context.Get(NoServe) ? ExitStatus.Done : await ServeCommand.RunAsync(context, () => station);
    }

    private static string OwnFolder() => Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "ScanStation-demo");

    private static DemoResult Run(Station station, CommandContext context)
    {
        using var progress = new ProgressLine();
        var batch = DemoStack.Run(station, context.Settings.Forms.Font, progress.Show, context.Cancellation);
        new Housekeeping(station).Run(progress.Show, cancellation: context.Cancellation);
        var options = new ExportOptions { Format = "kraken" };
        var export = Exporter.Run(
            station, station.PathOf("exports/kraken"), options, progress.Show, cancellation: context.Cancellation);
        return new DemoResult(Notice, station.Folder, batch, export);
    }

    private static void Describe(DemoResult demo)
    {
        Output.Line(demo.Notice);
        Output.Line($"The demo's station is {demo.Data}; its printed forms and their scans are in demo/.\n");
        BatchReport.Describe(demo.Batch);
        Output.Line();
        ExportCommand.Describe(demo.Export);
    }

    private sealed record DemoResult(string Notice, string Data, BatchSummary Batch, ExportSummary Export);
}
