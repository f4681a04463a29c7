using System.CommandLine;
using ScanStation.Terminal;

namespace ScanStation.Commands;

/// <summary>Runs commands, and turns the failures that a user can mend into a message and status 1.</summary>
internal static class CommandRunner
{
    public static Command Runs(this Command command, Action<CommandContext> run) => command.Runs(context =>
    {
        run(context);
        return ExitStatus.Done;
    });

    // On another thread, so that Ctrl+C can be noticed meanwhile.
    public static Command Runs(this Command command, Func<CommandContext, ExitStatus> run) =>
        command.Runs(context => Task.Run(() => run(context)));

    public static Command Runs(this Command command, Func<CommandContext, Task<ExitStatus>> run)
    {
        command.SetAction(async (arguments, cancellation) =>
        {
            try
            {
                return (int)await run(new CommandContext(arguments, cancellation));
            }
            catch (Exception error) when (Failures.Explain(error) is { } message)
            {
                await Console.Error.WriteLineAsync($"{message}");
                return (int)ExitStatus.Failed;
            }
        });
        return command;
    }
}
