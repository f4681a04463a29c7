namespace ScanStation.Dataset.Exports.Formats;

/// <summary>The licences that suit data. Catalogues know them by their SPDX names.</summary>
internal static class Licences
{
    public static IReadOnlyList<string> All { get; } =
    [
        "CC-BY-4.0", "CC-BY-SA-4.0", "CC-BY-NC-4.0", "CC-BY-NC-SA-4.0", "CC-BY-ND-4.0", "CC-BY-NC-ND-4.0", "CC0-1.0",
        "ODbL-1.0", "ODC-By-1.0", "PDDL-1.0", "CDLA-Permissive-1.0", "CDLA-Sharing-1.0", "MIT", "Apache-2.0",
    ];

    /// <summary>Null for a lab's own terms.</summary>
    public static string? SpdxNameOf(string typed) =>
        All.FirstOrDefault(name => name.Equals(typed.Replace(' ', '-'), StringComparison.OrdinalIgnoreCase));

    public static string? AddressOf(string typed) =>
        SpdxNameOf(typed) is { } name ? $"https://spdx.org/licenses/{name}.html" : null;
}
