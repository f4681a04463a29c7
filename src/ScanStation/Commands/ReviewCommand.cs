using System.CommandLine;
using ScanStation.Review;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class ReviewCommand
{
    public static Command Create() => new Command("review", "Count what waits for a person")
        .Runs(context => context.Output.Show(ReviewQueues.CountAll(context.Station), Describe));

    private static void Describe(ReviewCounts waiting)
    {
        if (waiting.Screens == 0)
        {
            Output.Line("Nothing waits for review.");
            return;
        }

        Output.Table(
            ["Queue", "Waiting"],
            [
                ["Pages", waiting.Pages],
                ["Answers", waiting.Answers],
                ["Flagged samples", waiting.Samples],
                ["Lines of paragraphs", waiting.Lines],
                ["Texts to type", waiting.Texts],
                ["Ligatures", waiting.Ligatures],
            ]);
        Output.Line(
            $"They fill {Output.Count(waiting.Screens, "screen")}. "
            + "Open Review in the browser, while 'scanstation serve' runs.");
    }
}
