using System.CommandLine;
using ScanStation.Intake;

namespace ScanStation.Commands;

/// <summary>Only the program itself runs this, to see whether a page kills it. Any other end is a survival.</summary>
internal static class TryPageCommand
{
    private static readonly Argument<string> Original = new("ORIGINAL");
    private static readonly Argument<int> Frame = new("FRAME");

    public static Command Create() => new Command(Attempts.Command) { Hidden = true, Arguments = { Original, Frame } }
        .Runs(context => new PageWay(context.Station).Try(context.Required(Original), context.Required(Frame)));
}
