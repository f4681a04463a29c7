using ScanStation.Intake.Testing;

namespace ScanStation.Scanning.Tests;

internal static class Notices
{
    public static string English(this ScanNotice notice) => notice?.ToMessage().ToString();
}
