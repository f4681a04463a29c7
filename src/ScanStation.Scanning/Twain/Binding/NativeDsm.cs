using System.Runtime.InteropServices;

namespace ScanStation.Scanning.Twain.Binding;

/// <summary>The signature of <c>DSM_Entry</c>, which a callback shares.</summary>
[UnmanagedFunctionPointer(CallingConvention.Winapi)]
internal delegate ushort DsmEntry(nint origin, nint destination, uint group, ushort dat, ushort msg, nint data);

/// <summary>The installed data source manager. It stays loaded until the process ends.</summary>
internal sealed class NativeDsm(DsmEntry entry) : IDsm
{
    /// <summary>TWAINDSM.dll or libtwaindsm.so: a copy beside the scan host, or else the system's.</summary>
    public static NativeDsm Load()
    {
        if (OperatingSystem.IsWindows())
        {
            return LoadFirst(
                Path.Combine(AppContext.BaseDirectory, "TWAINDSM.dll"),
                Path.Combine(Environment.SystemDirectory, "TWAINDSM.dll"));
        }

        return LoadFirst(
            Path.Combine(AppContext.BaseDirectory, "libtwaindsm.so"),
            "libtwaindsm.so",
            "libtwaindsm.so.2",
            "/usr/local/lib/libtwaindsm.so");
    }

    /// <summary>The 32-bit manager that comes with Windows.</summary>
    public static NativeDsm LoadLegacy() =>
        LoadFirst(Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.Windows), "twain_32.dll"));

    public ushort Entry(nint origin, nint destination, uint group, ushort dat, ushort msg, nint data) =>
        entry(origin, destination, group, dat, msg, data);

    private static NativeDsm LoadFirst(params string[] paths)
    {
        foreach (var path in paths)
        {
            if (NativeLibrary.TryLoad(path, out var library) &&
                NativeLibrary.TryGetExport(library, "DSM_Entry", out var address))
            {
                return new NativeDsm(Marshal.GetDelegateForFunctionPointer<DsmEntry>(address));
            }
        }

        throw new ScanException(ScanFault.NotInstalled, new ScanNotice(NoticeKind.TwainMissing, paths[^1]));
    }
}
