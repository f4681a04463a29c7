using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Formats;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms.Designs;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class ExportCommand
{
    private static readonly CommandOption<string> Format =
        new("--format F", string.Join(", ", ExportFormat.All.Select(format => format.Name))) { Required = true };

    private static readonly CommandOption<string> Out =
        new("--out DIR", "The folder to fill, or to bring up to date") { Required = true };

    private static readonly CommandOption<ExportLevel?> Level =
        new("--level line|word|letter", "What one picture shows. Without it, the format decides");

    private static readonly CommandOption<PictureKind> Pictures =
        new("--pictures ink|colour", "The ink alone, which is the default, or the colour scan");

    private static readonly CommandOption<int?> Height = new("--height PIXELS", "Scale every picture to this height");

    private static readonly CommandOption<double> MinConfidence =
        new("--min-confidence 0..1", "Leave out what has a lower confidence");

    private static readonly CommandOption<LabelKind?> Labels =
        new("--labels letters|ligatures", "Whether a ligature counts as its letters or as one unit");

    private static readonly CommandOption<string> Splits =
        new("--splits", $"Percentages for train, validation and test, or '{SplitScheme.FourSets}' for four sets")
        {
            DefaultValueFactory = _ => SplitScheme.Usual,
        };

    private static readonly CommandOption<string[]> Where =
        new("--where FIELD=VALUE,...", "Only writers who gave one of these answers, as in hand=left. May be repeated");

    private static readonly CommandOption<Part[]> Parts =
        new("--part ligative|unligative|isolated", "Only this part of the form. May be repeated");

    private static readonly CommandOption<bool> UnseenTexts =
        new("--unseen-texts", "Keep texts apart between the splits, as well as writers");

    private static readonly CommandOption<bool> NoAnswers =
        new("--no-answers", "Leave out what each writer answered, such as their age");

    private static readonly CommandOption<bool> NoMarks = new("--no-marks", "Strip the vowel marks from the labels");

    private static readonly CommandOption<bool> SameWriters =
        new("--same-writers", "Put every writer into every split, with other texts, for writer identification");

    public static Command Create() =>
        WithOptions(new Command("export", "Write the samples as a training folder, split by writer") { Format, Out })
            .Runs(Run);

    /// <summary>Gives a command the options that <see cref="OptionsOf"/> reads.</summary>
    public static Command WithOptions(Command command)
    {
        List<Option> options =
            [Level, Pictures, Height, MinConfidence, Labels, Splits, Where, Parts, UnseenTexts, SameWriters,
                NoAnswers, NoMarks];
        options.ForEach(command.Add);
        return command;
    }

    public static ExportOptions OptionsOf(CommandContext context, string format) => new()
    {
        Format = format,
        Level = context.Get(Level),
        Pictures = context.Get(Pictures),
        Height = context.Get(Height),
        MinConfidence = context.Get(MinConfidence),
        Labels = context.Get(Labels),
        Splits = context.Required(Splits),
        Where = context.Get(Where) ?? [],
        Parts = context.Get(Parts) ?? [],
        UnseenTexts = context.Get(UnseenTexts),
        NoAnswers = context.Get(NoAnswers),
        NoMarks = context.Get(NoMarks),
        SameWriters = context.Get(SameWriters),
    };

    public static void Describe(ExportSummary summary)
    {
        Output.Line(
            $"{summary.Folder} holds {Output.Count(summary.Samples, "sample")} " +
            $"of {Output.Count(summary.Writers, "writer")} for {summary.Format} " +
            $"({Output.Count(summary.Written, "file")} written, {summary.Removed:N0} removed).");
        DescribeContents(summary);
    }

    public static void DescribeContents(ExportSummary summary)
    {
        Output.Table(
            ["Split", "Writers", "Samples"],
            summary.Splits.Select(object?[] (split) => [split.Name, split.Writers, split.Samples]));
        foreach (var (reason, count) in summary.LeftOut)
        {
            Output.Line($"Left out: {Message.Of(reason)}: {count:N0}");
        }

        foreach (var warning in summary.Warnings)
        {
            Output.Line(warning);
        }
    }

    private static void Run(CommandContext context)
    {
        var options = OptionsOf(context, context.Required(Format));
        context.CatchUp();
        var summary = ProgressLine.During(report =>
            Exporter.Run(context.Station, context.Required(Out), options, report, cancellation: context.Cancellation));

        context.Output.Show(summary, Describe);
    }
}
