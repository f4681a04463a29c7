using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Hosting.WindowsServices;
using ScanStation.Access;
using ScanStation.Dataset;
using ScanStation.Intake;
using ScanStation.Scanning.Hosting;
using ScanStation.Service;
using ScanStation.Settings;
using ScanStation.Terminal;
using ScanStation.Web;

namespace ScanStation;

/// <summary>
/// Puts the service together. It runs alike as a Windows service, a systemd unit and a console program.
/// </summary>
internal static partial class ServiceHost
{
    public const string Name = "ScanStation";

    /// <summary>Serves until the system or the token stops it.</summary>
    public static async Task RunAsync(Station station, StationSettings settings, CancellationToken cancellation)
    {
        using var turn = FileLock.TryTake(station, "serve") ??
            throw new UsageException($"The service is already running on {station.Folder}.");
        UploadedFiles.Sweep(station);
        await using var app = Build(station, settings);
        await app.StartAsync(cancellation);
        var (urls, inbox) = (string.Join(" and ", app.Urls), Inbox.FolderOf(station));
        LogStarted(app.Logger, urls, inbox);
        await app.WaitForShutdownAsync(cancellation);
        LogStopped(app.Logger);
    }

    public static WebApplication Build(Station station, StationSettings settings)
    {
        // An empty builder, so that no stray variable or file can add an address to listen on.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(ServiceHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseKestrelCore().UseUrls(settings.Urls);
        if (settings.Addresses.Any(address => address.Scheme == Uri.UriSchemeHttps))
        {
            var https = Certificate.Of(settings.Web);
            builder.WebHost.UseKestrelHttpsConfiguration()
                .ConfigureKestrel(kestrel => kestrel.ConfigureHttpsDefaults(https));
        }

        // Under Wine, Kestrel never hears of data if it waits for it with an empty buffer.
        builder.Services.Configure<SocketTransportOptions>(
            sockets => sockets.WaitForDataBeforeAllocatingBuffer = false);
        builder.Services.AddRouting();
        if (WindowsServiceHelpers.IsWindowsService())
        {
            builder.Services.AddSingleton(_ => new HelperPipe(HelperPipe.ServiceName));
        }

        builder.Logging.AddStationLogs(station, settings.Logs);

        builder.Services.AddSingleton(station).AddSingleton(settings).AddSingleton<ServiceHealth>();
        builder.Services.AddSingleton<ScanRunner>()
            .AddHostedService(services => services.GetRequiredService<ScanRunner>());
        builder.Services.AddHostedService<InboxWorker>().AddHostedService<LearningWorker>().AddHostedService<WarmUp>();
        builder.Services.AddSingleton<Jobs>().AddHostedService<HousekeepingWorker>().AddHostedService<IdleWorker>();
        builder.Services.AddStationSite(settings);

        // Made here, so that bad settings refuse the start.
        var exports = new AutomaticExports(station, ExportSettings.OptionsOf(settings.Exports));
        builder.Services.AddSingleton(_ => exports).AddHostedService<ExportWorker>();

        var app = builder.Build();
        app.MapStationSite();
        app.MapGet("/health", (ServiceHealth health) => health.Answer())
            .RequireAuthorization(SignInSetup.SignedInOrNoAccounts);
        return app;
    }

    [LoggerMessage(LogLevel.Information, "Serving {Urls} and watching {Inbox}")]
    private static partial void LogStarted(ILogger logger, string urls, string inbox);

    [LoggerMessage(LogLevel.Information, "Stopped")]
    private static partial void LogStopped(ILogger logger);
}
