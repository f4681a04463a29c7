using System.CommandLine;
using ScanStation.Terminal;
using ScanStation.Upkeep;

namespace ScanStation.Commands;

internal static class UpkeepCommands
{
    private static readonly CommandOption<bool> Repair = new("--repair", "Derive again what can be derived");

    private static readonly CommandOption<string> Out = new("--out DIR", "A new or empty folder") { Required = true };

    private static readonly Argument<string> Other = new("DIR") { Description = "The other station's folder" };

    private static readonly Argument<string> Writer = new("WRITER") { Description = "An id that 'writers' lists" };

    private static readonly CommandOption<bool> Yes = new("--yes", "Confirm that this cannot be undone");

    public static Command Verify() =>
        new Command("verify", "Check the database against the files") { Repair }.Runs(RunVerify);

    public static Command Backup() =>
        new Command("backup", "Copy the station, even while it runs") { Out }.Runs(RunBackup);

    public static Command Merge() =>
        new Command("merge", "Join another station's folder to this one") { Other }.Runs(RunMerge);

    public static Command Withdraw() =>
        new Command("withdraw", "Erase a writer's scans, samples and records") { Writer, Yes }.Runs(RunWithdraw);

    private static ExitStatus RunVerify(CommandContext context)
    {
        var isRepair = context.Get(Repair);
        var result = ProgressLine.During(report =>
            new Verification(context.Station, report, context.Cancellation).Run(isRepair));
        context.Output.Show(result, verified => Describe(verified, isRepair));
        return Complain(result.Problems.Select(fault => fault.Message));
    }

    private static ExitStatus RunBackup(CommandContext context)
    {
        var result = ProgressLine.During(report =>
            Upkeep.Backup.Run(context.Station, context.Required(Out), report, context.Cancellation));
        context.Output.Show(result, copy => Output.Line(
            $"Copied {Contents(copy.Originals, copy.Pages, copy.Samples)} to {copy.Folder}. Open it with --data."));
        return Complain(result.Problems.Select(fault => fault.Message));
    }

    private static ExitStatus RunMerge(CommandContext context)
    {
        var result = ProgressLine.During(report =>
            Upkeep.Merge.Run(context.Station, context.Required(Other), report, context.Cancellation));
        context.Output.Show(result, Describe);
        return Complain(result.Problems);
    }

    private static void RunWithdraw(CommandContext context)
    {
        var writer = context.Required(Writer);
        if (!context.Get(Yes))
        {
            using var connection = PlainSql.Connect(context.Station);
            var forms = string.Join(", ", People.Read(connection).FormsOf(writer));
            throw new UsageException($"This erases all of {forms} and cannot be undone. To go ahead, add --yes.");
        }

        context.Output.Show(WriterWithdrawal.Run(context.Station, writer, context.Cancellation), Describe);
    }

    private static ExitStatus Complain(IEnumerable<Message> problems)
    {
        var lines = problems.ToList();
        Output.Tell(lines);
        return lines.Count == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static string Contents(int originals, int pages, int samples) =>
        $"{Output.Count(originals, "original")}, {Output.Count(pages, "page")} and {Output.Count(samples, "sample")}";

    private static void Describe(VerifyResult result, bool isRepair)
    {
        Output.Line($"Checked {Contents(result.Originals, result.Pages, result.Samples)}.");
        if (isRepair)
        {
            Output.Line($"Repaired {Output.Count(result.Repaired.Count, "problem")}.");
        }

        var advice = isRepair ? "" : " 'verify --repair' mends what can be mended.";
        var problems = Output.Count(result.Problems.Count, "problem");
        Output.Line(result.Ok ? "All is in order." : $"Found {problems}.{advice}");
    }

    private static void Describe(MergeResult result)
    {
        Output.Line(
            $"Added {Output.Count(result.Writers, "writer")}, {Output.Count(result.Decisions, "decision")} and " +
            $"{Output.Count(result.Pages, "page")} ({result.Duplicates} duplicate, {result.Review} to review).");
        if (result.Withdrawn > 0)
        {
            Output.Line($"Erased {Output.Count(result.Withdrawn, "writer")} who withdrew at the other station.");
        }

        result.Notes.ForEach(Output.Line);
    }

    private static void Describe(WithdrawalResult result)
    {
        Output.Line(
            $"Erased {Contents(result.OriginalsDeleted, result.Pages, result.Samples)} of {result.Writer}, " +
            $"and took their pages out of {Output.Count(result.OriginalsRewritten, "shared original")}.");
        result.Notes.ToList().ForEach(Output.Line);
    }
}
