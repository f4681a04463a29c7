using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Dataset.Experiments;
using ScanStation.Handwriting.Layout;
using ScanStation.Imaging;
using ScanStation.Recognition;
using ScanStation.Store;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class RecognizeCommand
{
    private static readonly Argument<string[]> Images = new("IMAGE")
    {
        Description = "Pictures of one word or one line each",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Models = new("--models")
    {
        Description = "An experiment's folder, or its file of models. Without it, the station's newest",
        HelpName = "PATH",
    };

    private static readonly Option<string> SystemName = new Option<string>("--system")
    {
        Description = "The recogniser",
        DefaultValueFactory = _ => Recognisers.GraphemesName,
    }.AcceptOnlyFromAmong([.. Recognisers.Names]);

    private static readonly Option<string> Words = new("--lexicon")
    {
        Description = "Also give the nearest of these words: one to a line, or a labels file",
        HelpName = "FILE",
    };

    public static Command Create() =>
        new Command("recognize", "Read loose images with the models of an experiment")
        {
            Images, Models, SystemName, Words,
        }.Runs(Run);

    private static ExitStatus Run(CommandContext context)
    {
        var models = ExperimentRun.LoadModels(context.Get(Models) ?? NewestModels(context));
        var recogniser = models.Named(context.Required(SystemName));
        var lexicon = context.Get(Words) is { } words ? new Lexicon(LexiconFile.Read(words)) : null;
        var rows = context.Required(Images).AsParallel().AsOrdered().WithCancellation(context.Cancellation)
            .Select(file => Read(file, recogniser, lexicon))
            .ToList();

        context.Output.Show(rows, _ => rows.ForEach(row => Output.Line($"{row.File}  {row.Text}  {row.Match}".Trim())));
        var failed = rows.FindAll(row => row.Error is not null);
        failed.ForEach(row => Console.Error.WriteLine($"{row.File}: {row.Error}"));
        return failed.Count > 0 ? ExitStatus.Failed : ExitStatus.Done;
    }

    private static Row Read(string file, IRecogniser recogniser, Lexicon? lexicon)
    {
        try
        {
            var text = recogniser.Read(InkFinder.Find(ImageFile.ReadGrey(file)));
            return new Row(file, text, lexicon?.Match(text), Error: null);
        }
        catch (Exception error) when (Failures.Explain(error) is { } message)
        {
            return new Row(file, Text: null, Match: null, message);
        }
    }

    private sealed record Row(string File, string? Text, string? Match, Message? Error);

    private static string NewestModels(CommandContext context)
    {
        context.CatchUp();
        return new ExperimentRuns(context.Station).Newest().Models;
    }
}
