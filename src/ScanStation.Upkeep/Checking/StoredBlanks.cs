using ScanStation.Forms.Designs;
using ScanStation.Store.Designs;

namespace ScanStation.Upkeep.Checking;

/// <summary>The files of a design's blank pages.</summary>
internal static class StoredBlanks
{
    public static List<string> PathsOf(StoredDesign design) =>
        [.. DesignJson.Read(design.Json).Pages.Select(page => DesignLibrary.BlankPath(design.Id, page))];

    /// <summary>A design's id is a digest of its blanks, so it serves as their checksum until they are wiped.</summary>
    public static bool AreIntact(StoredDesign design, string stationFolder) => Read(design, stationFolder) is { } blanks
        && (DesignLibrary.IdOf(design.Json, blanks) == design.Id || DigestOf(blanks) == design.WipedDigest);

    public static string DigestOf(List<byte[]> blanks) => DesignLibrary.IdOf(json: "", blanks);

    /// <summary>Null where one is missing.</summary>
    public static List<byte[]>? Read(StoredDesign design, string stationFolder)
    {
        var files = PathsOf(design).ConvertAll(path => Path.Combine(stationFolder, path));
        return files.TrueForAll(File.Exists) ? files.ConvertAll(File.ReadAllBytes) : null;
    }
}
