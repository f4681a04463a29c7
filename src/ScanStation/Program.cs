using System.CommandLine;
using System.Globalization;
using ScanStation.Commands;
using ScanStation.Imaging;
using ScanStation.Imaging.Codecs;
using ScanStation.Terminal;

// Numbers in files and messages must not change with the machine's language.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (args is [PdfApart.Command, var pdf, var frame])
{
    PdfApart.Serve(pdf, int.Parse(frame, CultureInfo.InvariantCulture));
    return 0;
}

ImageFile.OwnProgram = OwnProgram.StartOf;
Output.UseUtf8();

var root = new RootCommand("Turns scanned paper forms into labelled Arabic handwriting samples.")
{
    CommandContext.DataOption,
    CommandContext.JsonOption,
    DemoCommand.Create(),
    FormsCommand.Create(),
    ScannersCommand.Create(),
    ScanCommand.Create(),
    IngestCommand.Create(),
    ServeCommand.Create(),
    ReprocessCommand.Create(),
    LearnCommand.Create(),
    ReviewCommand.Create(),
    LinesCommand.Create(),
    UsersCommand.Create(),
    ListCommands.Pages(),
    ListCommands.Samples(),
    ListCommands.Writers(),
    StatsCommand.Create(),
    SegmentCommand.Create(),
    FitLettersCommand.Create(),
    ExportCommand.Create(),
    ReleaseCommand.Create(),
    ExperimentCommand.Create(),
    RecognizeCommand.Create(),
    UpkeepCommands.Withdraw(),
    UpkeepCommands.Verify(),
    UpkeepCommands.Backup(),
    UpkeepCommands.Merge(),
    TryPageCommand.Create(),
};
return await root.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
