using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Security.Principal;
using ScanStation.Scanning;
using ScanStation.Scanning.Hosting;
using ScanStation.Scanning.Sane;
using ScanStation.Scanning.Twain;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.ScanHost;

/// <summary>Loads a scanner's driver, so that one that hangs or crashes costs this process and nothing else.</summary>
internal static class Program
{
    private static readonly TimeSpan ConnectDeadline = TimeSpan.FromSeconds(30);

    // Drivers use COM and windows, which want one thread that stays the same.
    [STAThread]
    private static int Main(string[] args)
    {
        if (args is [LogOnHelper.Option])
        {
            // Each installation starts one, and so does each log-on.
            using var only = new Mutex(initiallyOwned: true, HelperPipe.ServiceName, out var isFirst);
            if (isFirst)
            {
                new LogOnHelper(HelperPipe.ServiceName, HostProgram.Installed()).RunAsync(CancellationToken.None)
                    .Wait();
            }

            return 0;
        }

        if (args is not [var pipeName])
        {
            Console.Error.WriteLine("ScanStation starts this program itself. To scan, run \"scanstation scan\".");
            return 1;
        }

        // A terminal sends Ctrl+C to every process of a command. The station decides how the scan ends.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var pipe = GuardedPipe.Client(pipeName);
        pipe.Connect(ConnectDeadline);

        using var station = new StationLink(new HostChannel(pipe));
        station.Serve(Load);

        // The scanner is closed. Ending politely would run the drivers' exit code, where some hang.
        Process.GetCurrentProcess().Kill();
        return 0;
    }

    private static IScanDriver Load(DriverKind kind)
    {
        if (kind == DriverKind.Sane)
        {
            return new SaneDriver();
        }

        var dsm = kind == DriverKind.LegacyTwain ? NativeDsm.LoadLegacy() : NativeDsm.Load();
        return new TwainDriver(dsm, OperatingSystem.IsWindows() ? new WindowPump() : new CallbackPump());
    }
}
