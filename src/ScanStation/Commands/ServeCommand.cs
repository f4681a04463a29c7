using System.CommandLine;
using ScanStation.Service;
using ScanStation.Settings;
using ScanStation.Terminal;
using ScanStation.Web;

namespace ScanStation.Commands;

internal static class ServeCommand
{
    public static CommandOption<string> Urls { get; } =
        new("--urls URL", "Where to listen, such as http://127.0.0.1:5080. Without it, the settings decide");

    public static Command Create() =>
        new Command("serve", "Run the service: the station's pages, the inbox and the automatic exports") { Urls }
            .Runs(context => RunAsync(context, () => context.Station));

    /// <summary>For any command that has the option <see cref="Urls"/>.</summary>
    public static async Task<ExitStatus> RunAsync(CommandContext context, Func<Station> openStation)
    {
        try
        {
            var settings = context.Settings;
            settings.Urls = context.Get(Urls) ?? settings.Urls;
            var rule = new ListenAddressesAttribute();
            if (!rule.IsValid(settings.Urls))
            {
                throw new UsageException(rule.FormatErrorMessage(Urls.Name));
            }

            SiteGuard.CheckAddresses(settings);
            await ServiceManager.RunAsync(
                stopping => ServiceHost.RunAsync(openStation(), settings, stopping), context.Cancellation);
            return ExitStatus.Done;
        }
        catch (Exception error)
        {
            ServiceLogs.ReportFailedStart(Failures.Explain(error)?.ToString() ?? error.ToString());
            throw;
        }
    }
}
