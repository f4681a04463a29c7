using System.CommandLine;
using ScanStation.Review;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class LearnCommand
{
    public static Command Create() =>
        new Command("learn", "Judge each sample by the other writers', and call ligatures by the decisions").Runs(Run);

    private static void Run(CommandContext context)
    {
        LearningResult result;
        using (var progress = new ProgressLine())
        {
            var options = new ParallelOptions
            {
                CancellationToken = context.Cancellation,
                MaxDegreeOfParallelism = Environment.ProcessorCount,
            };
            result = Learner.Run(context.Station, options, share => progress.Show($"Learning: {share:P0}"));
        }

        context.Output.Show(result, Describe);
    }

    private static void Describe(LearningResult result)
    {
        if (result.Judged == 0)
        {
            Output.Line("No sample could be judged by others. That needs two prompts with five writers or more each.");
        }
        else
        {
            Output.Line(
                $"Judged {result.Judged:N0} of {Output.Count(result.Samples, "sample")} by the other writers': " +
                $"{result.Unlike:N0} are unlike them, and {result.Cleared:N0} are no longer in doubt.");
            Output.Line($"{(result.IsNewModel ? "A new model" : "The model from before")} is in use. " +
                $"It reads {result.Accuracy:P1} of the samples as their text, without having seen their writers.");
        }

        Output.Line($"Decisions changed {Output.Count(result.LigatureCallsChanged, "ligature call")}.");
    }
}
