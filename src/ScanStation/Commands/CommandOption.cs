using System.CommandLine;

namespace ScanStation.Commands;

internal sealed class CommandOption<T> : Option<T>
{
    /// <param name="usage">As the help shows it, such as <c>--out DIR</c>.</param>
    public CommandOption(string usage, string description)
        : base(usage.Split(' ')[0])
    {
        Description = description;
        HelpName = usage.Split(' ', 2).ElementAtOrDefault(1);
    }
}
