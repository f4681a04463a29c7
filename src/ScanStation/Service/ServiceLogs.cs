using System.Diagnostics;
using System.Globalization;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Hosting.WindowsServices;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Logging.EventLog;
using ScanStation.Settings;
using Serilog;
using Serilog.Extensions.Logging;

namespace ScanStation.Service;

/// <summary>Rolling files in the station's folder, standard error, and for a Windows service the event log.</summary>
internal static class ServiceLogs
{
    private const long LargestFileBytes = 20 << 20;
    private const string Line = "{Timestamp:yyyy-MM-dd HH:mm:ss zzz} {Level:u3} {Message:lj}{NewLine}{Exception}";

    public static void AddStationLogs(this ILoggingBuilder logging, Station station, LogSettings settings)
    {
        logging.SetMinimumLevel(settings.Level).AddFilter("Microsoft", LogLevel.Warning);
        logging.Services.AddSingleton<ILoggerProvider>(_ => RollingFiles(station, settings));

        // The command says in one line why it could not start.
        logging.AddFilter<ConsoleLoggerProvider>("Microsoft.Extensions.Hosting", LogLevel.Critical);
        logging.AddFilter<ConsoleLoggerProvider>("Microsoft", LogLevel.Warning);
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (SystemdHelpers.IsSystemdService())
        {
            logging.AddSystemdConsole();
        }
        else
        {
            logging.AddSimpleConsole(console => (console.SingleLine, console.TimestampFormat) = (true, "HH:mm:ss "));
        }

        if (OperatingSystem.IsWindows() && WindowsServiceHelpers.IsWindowsService())
        {
            logging.AddEventLog().AddFilter<EventLogLoggerProvider>(level => level >= LogLevel.Warning);
            logging.Services.Configure<EventLogSettings>(UseOwnEventSource);
        }
    }

    /// <summary>
    /// A Windows service has no console, and when it cannot start it may have no folder for logs either.
    /// </summary>
    public static void ReportFailedStart(string message)
    {
        if (OperatingSystem.IsWindows() && WindowsServiceHelpers.IsWindowsService())
        {
            EventLog.WriteEntry(ServiceHost.Name, message, EventLogEntryType.Error);
        }
    }

    [System.Runtime.Versioning.SupportedOSPlatform("windows")]
    private static void UseOwnEventSource(EventLogSettings log) => log.SourceName = ServiceHost.Name;

    private static SerilogLoggerProvider RollingFiles(Station station, LogSettings settings)
    {
        // Shared, so that a withdrawal can blot a writer out of the file while it is open.
        var files = new LoggerConfiguration().MinimumLevel.Verbose().WriteTo.File(
            station.PathOf("logs/scanstation-.log"),
            outputTemplate: Line,
            formatProvider: CultureInfo.InvariantCulture,
            fileSizeLimitBytes: LargestFileBytes,
            shared: true,
            rollingInterval: RollingInterval.Day,
            rollOnFileSizeLimit: true,
            retainedFileCountLimit: settings.FilesKept);
        return new SerilogLoggerProvider(files.CreateLogger(), dispose: true);
    }
}
