using System.CommandLine;
using System.Text.Json;
using ScanStation.Dataset;
using ScanStation.Recognition.Experiments;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class ExperimentCommand
{
    private static readonly CommandOption<string> Train =
        new("--train A.tsv", "A labels file to train on. Without it and --test, the station's own splits are used");

    private static readonly CommandOption<string> Test =
        new("--test B.tsv", "A labels file of other writers to test on");

    private static readonly CommandOption<int> Seed = new("--seed N", "The same seed and data give the same result")
    {
        DefaultValueFactory = _ => ExperimentRun.UsualSeed,
    };

    private static readonly CommandOption<string> Words =
        new("--lexicon FILE", "Words to match against, beside the texts of both sets: one to a line, or a labels file");

    private static readonly CommandOption<string> Writers =
        new("--writers LABELS.tsv", "Identify writers instead. Without a file, those of the station's own pages")
        {
            Arity = ArgumentArity.ZeroOrOne,
        };

    public static Command Create() =>
        new Command("experiment", "Train three recognisers, and score them on other writers")
        {
            Train, Test, Words, Seed, Writers,
        }.Runs(Run);

    private static void Identify(CommandContext context) => context.Output.Show(
        context.Get(Writers) is { } labels
            ? WriterIdentification.OfLabels(labels)
            : WriterIdentification.OfStation(context.Station),
        result =>
        {
            Output.Line(
                $"{result.Writers} writers, {result.Images} images: top-1 {result.Top1:P1}, top-5 {result.Top5:P1}.");
            Output.Table(["Writer", "Taken for", "Times"],
                result.Confusions.Select(object?[] (one) => [one.Writer, one.TakenFor, one.Times]));
        });

    private static void Run(CommandContext context)
    {
        if (context.Has(Writers))
        {
            Identify(context);
            return;
        }

        var order = new ExperimentOrder(
            (context.Get(Train), context.Get(Test)) switch
            {
                (null, null) => null,
                ({ } train, { } test) => (train, test),
                _ => throw new UsageException("Give both --train and --test, or neither to use the station's samples."),
            },
            context.Get(Words),
            context.Get(Seed));
        context.CatchUp();
        var (run, summary) =
            ProgressLine.During(report => new ExperimentRuns(context.Station).Run(order, report, context.Cancellation));

        var json = JsonSerializer.SerializeToNode(summary, PublicJson.Options)!;
        json["report"] = run.Report;
        json["models"] = run.Models;
        context.Output.Show(json, _ => Describe(summary, run));
    }

    private static void Describe(ExperimentSummary summary, ExperimentRun run)
    {
        foreach (var table in ResultTable.Of(summary))
        {
            Output.Table(table.Headings, table.Rows);
        }

        foreach (var line in ResultTable.Findings(summary).Concat(summary.Notes))
        {
            Output.Line(line);
        }

        Output.Line($"Report: {run.Report}");
    }
}
