using System.IO.Compression;
using System.Text;

namespace ScanStation.Upkeep.Tests;

/// <summary>Searches every file under some folders, and every file within their zips, by name and by content.</summary>
internal static class Traces
{
    public static List<string> Of(string text, params string[] folders) => Of([Encoding.UTF8.GetBytes(text)], folders);

    public static List<string> Of(IReadOnlyList<byte[]> traces, params string[] folders) =>
    [
        .. from folder in folders
           from path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
           from file in Unpacked(path)
           where traces.Any(trace => file.Content.AsSpan().IndexOf(trace) >= 0
               || Encoding.UTF8.GetBytes(file.Name).AsSpan().IndexOf(trace) >= 0)
           select file.Name,
    ];

    private static List<(string Name, byte[] Content)> Unpacked(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (!path.EndsWith(".zip", StringComparison.Ordinal))
        {
            return [(path, Read(file))];
        }

        using var zip = new ZipArchive(file);
        return [.. zip.Entries.Select(entry => ($"{path}/{entry.FullName}", Read(entry.Open())))];
    }

    private static byte[] Read(Stream stream)
    {
        using var content = new MemoryStream();
        stream.CopyTo(content);
        return content.ToArray();
    }
}
