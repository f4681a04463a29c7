namespace ScanStation.Testing;

/// <summary>SANE's <c>test</c> and <c>pnm</c> devices and no others, which would search the network.</summary>
public static class SaneTestDevices
{
    /// <summary>The value for <c>SANE_CONFIG_DIR</c>, which every test that lists or opens scanners must set.</summary>
    public static string ConfigFolder { get; } = Path.Combine(Checkout.Root, "tests", "ScanStation.Testing", "sane");

    /// <summary>Sets it for this process, and so for every program that it starts.</summary>
    public static void Use() => Environment.SetEnvironmentVariable("SANE_CONFIG_DIR", ConfigFolder);
}
