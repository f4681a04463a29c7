namespace ScanStation;

/// <summary>The section "ScanStation" of the settings.</summary>
internal sealed class StationSettings
{
    /// <summary>The station's folder, unless --data names another.</summary>
    public string Data { get; set; } = Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "ScanStation");

    public FormsSettings Forms { get; set; } = new();

    public static StationSettings Load() =>
        new ConfigurationBuilder().AddEnvironmentVariables().Build().GetSection("ScanStation").Get<StationSettings>() ?? new();
}

internal sealed class FormsSettings
{
    /// <summary>The family name or file of the font for Arabic; empty for the first installed font that suits.</summary>
    public string? Font { get; set; }
}
