using ScanStation.Terminal;

namespace ScanStation.Settings;

/// <summary>
/// Reads the settings: the defaults beside the program, then this computer's file, then the environment.
/// </summary>
internal static class SettingsFiles
{
    private const string Section = "ScanStation";

    private static string Shipped => Path.Combine(AppContext.BaseDirectory, "appsettings", "appsettings.json");

    private static string ThisComputer => OperatingSystem.IsWindows()
        ? Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.CommonApplicationData),
            @"ScanStation\appsettings\appsettings.json")
        : "/etc/scanstation/appsettings.json";

    /// <param name="isOwnData">Whether the user named a station, and so can do without a file that is closed to
    /// them.</param>
    public static StationSettings Load(bool isOwnData)
    {
        var sources = new ConfigurationBuilder();
        foreach (var path in new[] { Shipped, ThisComputer }.Where(File.Exists))
        {
            try
            {
                sources.AddConfiguration(Read(path == Shipped ? path : TrustedFile.Check(path)));
            }
            catch (UnauthorizedAccessException) when (!isOwnData)
            {
                throw new UsageException(
                    $"This account may not read {path}. Run as an administrator, or name a station with --data.");
            }
            catch (UnauthorizedAccessException)
            {
                // The file belongs to the service's station, which this is not.
            }
        }

        return Bind(sources.AddEnvironmentVariables().Build());
    }

    public static IConfiguration Read(string path)
    {
        using var file = File.OpenRead(path);
        IConfiguration settings;
        try
        {
            settings = new ConfigurationBuilder().AddJsonStream(file).Build();
        }
        catch (Exception error) when (error is System.Text.Json.JsonException or FormatException)
        {
            throw new UsageException($"{path} is not valid JSON: {error.Message}");
        }

        var stray = settings.GetChildren()
            .FirstOrDefault(child => !child.Key.Equals(Section, StringComparison.OrdinalIgnoreCase));
        return stray is null
            ? settings
            : throw new UsageException(
                $"{path} has \"{stray.Key}\" outside the section \"{Section}\". Move it inside.");
    }

    public static StationSettings Bind(IConfiguration sources)
    {
        var section = sources.GetSection(Section);
        List<string> problems = [.. SettingsCheck.OfMembers(section, typeof(StationSettings))];
        return problems.Count == 0
            ? section.Get<StationSettings>() ?? new StationSettings()
            : throw new UsageException(
                $"{string.Join('\n', problems)}\nSettings come from {Shipped}, {ThisComputer} and the environment.");
    }
}
