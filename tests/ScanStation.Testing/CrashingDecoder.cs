using System.Runtime.InteropServices;

namespace ScanStation.Testing;

/// <summary>Makes a program die of a bad pointer in native code, wherever its decoder would refuse a file.</summary>
public static class CrashingDecoder
{
    public static string Variable => $"DOTNET_STARTUP_HOOKS={typeof(CrashingDecoder).Assembly.Location}";

    internal static void Install() => AppDomain.CurrentDomain.FirstChanceException += (_, thrown) =>
    {
        var isInDecoder = Environment.StackTrace.Contains("ScanStation.Imaging.", StringComparison.Ordinal);
        if (thrown.Exception.GetType().Name == "UnreadableImageException" && isInDecoder)
        {
            const nint nowhere = 0x100000;
            Marshal.GetDelegateForFunctionPointer<Action>(nowhere)();
        }
    };
}
