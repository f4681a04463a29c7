using System.Runtime.InteropServices;

namespace ScanStation.Scanning.Hosting;

/// <summary>One way to reach scanners: a scan host's command line, and the driver that it is to load.</summary>
internal sealed record HostProgram(DriverKind Driver, string Executable, IReadOnlyList<string> Arguments) : IScannerWay
{
    private const string Name = "ScanStation.ScanHost";

    /// <summary>A host sees only the drivers of its own bitness.</summary>
    public bool Is32Bit { get; init; } = !Environment.Is64BitProcess;

    /// <summary>What starts it for a Windows service; null where it is a child of this process.</summary>
    public HelperPipe? Helper { get; init; }

    public HostKind Kind => Driver switch
    {
        DriverKind.Sane => HostKind.Sane,
        DriverKind.LegacyTwain => HostKind.Legacy32,
        _ => Is32Bit ? HostKind.Twain32 : HostKind.Twain64,
    };

    /// <summary>The library that it loads, as a person could look for it.</summary>
    public string Manager => Kind switch
    {
        HostKind.Sane => "SANE",
        HostKind.Legacy32 => "twain_32.dll",
        _ when !OperatingSystem.IsWindows() => "libtwaindsm.so",
        _ => Is32Bit ? "TWAINDSM.dll (x86)" : "TWAINDSM.dll (x64)",
    };

    /// <summary>The hosts that came with this program, in the order in which they are asked for a scanner.</summary>
    public static List<HostProgram> Installed()
    {
        if (!OperatingSystem.IsWindows())
        {
            return [Native(DriverKind.Twain), Native(DriverKind.Sane)];
        }

        // Most drivers are 32-bit only, and a few of those work only with the older manager.
        var x86 = new HostProgram(DriverKind.Twain, Path.Combine(AppContext.BaseDirectory, "x86", Name + ".exe"), [])
        {
            Is32Bit = true,
        };
        return File.Exists(x86.Executable)
            ? [x86, Native(DriverKind.Twain), x86 with { Driver = DriverKind.LegacyTwain }]
            : [Native(DriverKind.Twain)];
    }

    /// <summary>The host beside this program, on the same runtime.</summary>
    public static HostProgram Native(DriverKind driver)
    {
        var suffix = OperatingSystem.IsWindows() ? ".exe" : "";
        var host = Path.Combine(AppContext.BaseDirectory, Name);
        var runtime = RuntimeEnvironment.GetRuntimeDirectory();
        var isSelfContained = Path.GetRelativePath(AppContext.BaseDirectory, runtime) == ".";

        // A .NET tool has no executable of its own, but the dotnet that runs it lies above its runtime.
        return isSelfContained
            ? new HostProgram(driver, host + suffix, [])
            : new HostProgram(driver, Path.GetFullPath($"../../../dotnet{suffix}", runtime), [host + ".dll"]);
    }

    public IConversation Open(ScanPatience patience) => new HostConversation(this, patience);

    public bool Serves(string scannerId)
    {
        var prefix = Driver == DriverKind.Sane ? Sane.SaneDriver.IdPrefix : Twain.TwainDriver.IdPrefix;
        return scannerId.StartsWith(prefix, StringComparison.Ordinal) && scannerId.Length > prefix.Length;
    }
}
