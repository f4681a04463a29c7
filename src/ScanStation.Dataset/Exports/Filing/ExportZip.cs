using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace ScanStation.Dataset.Exports.Filing;

/// <summary>Packs a folder, with a list of checksums that sha256sum reads.</summary>
internal static class ExportZip
{
    public const string Checksums = "SHA256SUMS";

    private const int FilesPerReport = 500;

    public static void Write(
        ExportFolder folder, Stream stream, Action<Message>? report, CancellationToken cancellation)
    {
        var paths = Directory.EnumerateFiles(folder.Root, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder.Root, file).Replace('\\', '/'))
            .Where(path => !path.Split('/').Contains(ExportFolder.Private))
            .Order(StringComparer.Ordinal)
            .ToList();
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        var sums = new StringBuilder();
        foreach (var (i, path) in paths.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            if (i % FilesPerReport == 0)
            {
                report?.Invoke(Say.PackingFile(i + 1, paths.Count));
            }

            using var content = File.OpenRead(folder.PathOf(path));
            Add(zip, path, content);
            content.Position = 0;
            sums.Append(Convert.ToHexStringLower(SHA256.HashData(content))).Append("  ").Append(path).Append('\n');
        }

        Add(zip, Checksums, new MemoryStream(Encoding.UTF8.GetBytes(sums.ToString())));
    }

    private static void Add(ZipArchive zip, string path, Stream content)
    {
        var isPacked = Path.GetExtension(path) is ".png" or ".parquet";
        using var entry = zip.CreateEntry(path, isPacked ? CompressionLevel.NoCompression : CompressionLevel.Optimal)
            .Open();
        content.CopyTo(entry);
    }
}
