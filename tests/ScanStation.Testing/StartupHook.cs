using ScanStation.Testing;

/// <summary>
/// The runtime calls this in a program that is started with <see cref="CrashingDecoder.Variable"/>. It must have this
/// name, and no namespace.
/// </summary>
internal static class StartupHook
{
    public static void Initialize() => CrashingDecoder.Install();
}
