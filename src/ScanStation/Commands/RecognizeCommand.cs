using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Recognition;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class RecognizeCommand
{
    private static readonly Argument<string[]> Images = new("IMAGE")
    {
        Description = "Pictures of one word or one line each",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly CommandOption<string> Models =
        new("--models PATH", "An experiment's folder, or its file of models. Without it, the station's newest");

    private static readonly Option<string> SystemName = new Option<string>("--system")
    {
        Description = "The recogniser",
        DefaultValueFactory = _ => Recognisers.GraphemesName,
    }.AcceptOnlyFromAmong([.. Recognisers.Names]);

    private static readonly CommandOption<string> Words =
        new("--lexicon FILE", "Also give the nearest of these words: one to a line, or a labels file");

    public static Command Create() =>
        new Command("recognize", "Read loose images with the models of an experiment")
        {
            Images, Models, SystemName, Words,
        }.Runs(Run);

    private static ExitStatus Run(CommandContext context)
    {
        var reader = new LooseReader(
            context.Get(Models) ?? NewestModels(context), context.Required(SystemName), context.Get(Words));
        var rows = reader.Read(context.Required(Images), context.Cancellation);

        context.Output.Show(rows, _ => rows.ForEach(row => Output.Line($"{row.File}  {row.Text}  {row.Match}".Trim())));
        var failed = rows.FindAll(row => row.Error is not null);
        failed.ForEach(row => Console.Error.WriteLine($"{row.File}: {row.Error}"));
        return failed.Count > 0 ? ExitStatus.Failed : ExitStatus.Done;
    }

    private static string NewestModels(CommandContext context)
    {
        context.CatchUp();
        return new ExperimentRuns(context.Station).Newest().Models;
    }
}
