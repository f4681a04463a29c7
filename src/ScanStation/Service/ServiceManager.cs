using System.ServiceProcess;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Hosting.WindowsServices;
using ScanStation.Terminal;

namespace ScanStation.Service;

/// <summary>
/// Answers Windows or systemd before the service opens its station, since migrating a large one takes longer than
/// they wait.
/// </summary>
internal static class ServiceManager
{
    /// <param name="serve">Serves until its token is cancelled.</param>
    public static async Task RunAsync(Func<CancellationToken, Task> serve, CancellationToken cancellation)
    {
        if (!WindowsServiceHelpers.IsWindowsService() && !SystemdHelpers.IsSystemdService())
        {
            await serve(cancellation);
            return;
        }

        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Services.AddWindowsService(service => service.ServiceName = ServiceHost.Name).AddSystemd();
        builder.Logging.ClearProviders();
        using var host = builder.Build();
        await host.StartAsync(cancellation);

        var stopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stopping);
        try
        {
            await serve(either.Token);
        }
        catch (Exception) when (!either.IsCancellationRequested)
        {
            if (OperatingSystem.IsWindows() && host.Services.GetService<IHostLifetime>() is ServiceBase service)
            {
                service.ExitCode = (int)ExitStatus.Failed;
            }

            throw;
        }
        finally
        {
            await host.StopAsync(CancellationToken.None);
        }
    }
}
