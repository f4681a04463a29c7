using System.Text;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Exports.Filing;

/// <summary>How closely to look at the files of a part that should be current.</summary>
internal enum FileCheck
{
    /// <summary>Its first file exists, which shows a folder that was removed.</summary>
    Glance,

    /// <summary>Each file exists and is not empty, as a power cut may leave it.</summary>
    Presence,

    Checksums,
}

/// <summary>
/// The files that an export owns in its folder, in parts: one for each writer, and one for the lists. A part's
/// checksum file names its files. Before a part changes, a claim names all that it held or will hold, so that after a
/// kill at any moment each file is still known to be ours, and no other file is ever taken for ours.
/// </summary>
internal sealed class ExportFolder(string root)
{
    public const string Private = ".scanstation";

    private const string Claims = $"{Private}/claims";
    private const string Staging = $"{Private}/staging";
    private const int DigestLength = 64;

    private int staged;

    public string Root => root;

    public int Written { get; private set; }

    public int Removed { get; private set; }

    public static string ChecksumsPath(string part) => $"manifest/{part}.sha256";

    public string PathOf(string path) => Path.GetFullPath(path, root);

    /// <summary>The parts that are being changed, or that a run which was killed was changing.</summary>
    public List<string> Unsettled() => Directory.Exists(PathOf(Claims))
        ? [.. Directory.GetFiles(PathOf(Claims)).Select(file => Path.GetFileName(file))]
        : [];

    public bool IsIntact(string part, FileCheck check)
    {
        if (!File.Exists(PathOf(ChecksumsPath(part))))
        {
            return false;
        }

        return Checksums(part).Take(check == FileCheck.Glance ? 1 : int.MaxValue).All(file =>
            check == FileCheck.Checksums
                ? DigestOf(file.Path) == file.Digest
                : new FileInfo(PathOf(file.Path)) is { Exists: true, Length: > 0 });
    }

    /// <summary>Makes a part hold these files. What it held besides stays until <see cref="Settle"/>.</summary>
    /// <param name="groups">Files that belong together, which appear in order and within moments of each other.</param>
    public void Put(string part, IReadOnlyList<IReadOnlyList<PlannedFile>> groups)
    {
        var files = groups.SelectMany(group => group).ToList();
        var owned = Owned(part);
        var changed = files.Where(file => DigestOf(file.Path) != file.Digest).ToHashSet();
        if (changed.FirstOrDefault(file => !owned.Contains(file.Path) && Path.Exists(PathOf(file.Path))) is { } clash)
        {
            throw new StationException(Say.FileInTheWay(PathOf(clash.Path)));
        }

        Keep(ExportFile.OfLines($"{Claims}/{part}", owned.Union(files.Select(file => file.Path))));
        foreach (var group in groups)
        {
            Replace([.. group.Where(changed.Contains)]);
        }

        Written += changed.Count;
        Keep(ExportFile.OfLines(ChecksumsPath(part), files.Select(file => $"{file.Digest}  {file.Path}")));
    }

    /// <summary>Gives a part's files other paths. They stay at the old ones too until <see cref="Settle"/>.</summary>
    public void Move(string part, Func<string, string> newPathOf)
    {
        IEnumerable<byte[]> ContentOf(string path)
        {
            yield return File.ReadAllBytes(PathOf(path));
        }

        var files = Checksums(part)
            .Select(file => new PlannedFile(newPathOf(file.Path), file.Digest, ContentOf(file.Path)));
        Put(part, [.. files.Select(file => new[] { file })]);
    }

    /// <summary>Gives up a part. Its files stay until <see cref="Settle"/>.</summary>
    public void Drop(string part)
    {
        Keep(ExportFile.OfLines($"{Claims}/{part}", Owned(part)));
        Delete(ChecksumsPath(part));
    }

    /// <summary>Removes the files that changed parts no longer hold, and all that was left half written.</summary>
    public void Settle()
    {
        foreach (var part in Unsettled())
        {
            // Labels go before their pictures.
            var stale = Lines($"{Claims}/{part}").Except(Checksums(part).Select(file => file.Path)).Reverse().ToList();
            Removed += stale.Count(Delete);
            Delete($"{Claims}/{part}");
        }

        HeldFiles.DeleteFolder(PathOf(Staging));
    }

    /// <summary>
    /// Writes a file of the export's own bookkeeping, whole or not at all, unless it is there already.
    /// </summary>
    public void Keep(ExportFile file)
    {
        var planned = PlannedFile.Of(file);
        if (DigestOf(file.Path) != planned.Digest)
        {
            Replace([planned]);
        }
    }

    public IEnumerable<string> Lines(string path) =>
        File.Exists(PathOf(path)) ? File.ReadLines(PathOf(path), Encoding.UTF8) : [];

    /// <summary>Deletes a file, and the folders that this leaves empty, which ImageFolder would refuse.</summary>
    public bool Delete(string path)
    {
        var file = new FileInfo(PathOf(path));
        if (!file.FullName.StartsWith(root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            return false;
        }

        var existed = file.Exists;
        if (existed)
        {
            HeldFiles.Change(file.Delete);
        }

        for (var folder = file.Directory!; folder.FullName != root; folder = folder.Parent!)
        {
            if (folder.Exists && (folder.LinkTarget is not null || folder.EnumerateFileSystemInfos().Any()))
            {
                break;
            }

            if (folder.Exists)
            {
                HeldFiles.Change(folder.Delete);
            }
        }

        return existed;
    }

    public string? DigestOf(string path) => FileDigest.Of(PathOf(path));

    private void Replace(List<PlannedFile> files)
    {
        var temporaries = files.ConvertAll(Stage);

        // For a moment a picture may lack its label, but it never has another picture's.
        foreach (var label in files.Skip(1))
        {
            HeldFiles.Delete(PathOf(label.Path));
        }

        foreach (var (file, temporary) in files.Zip(temporaries))
        {
            HeldFiles.Move(temporary, PathOf(file.Path));
        }
    }

    private string Stage(PlannedFile file)
    {
        var temporary = Path.Combine(Directory.CreateDirectory(PathOf(Staging)).FullName, $"{++staged}");
        using (var stream = File.Create(temporary))
        {
            file.Write(stream);
        }

        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file.Path))!);
        return temporary;
    }

    private HashSet<string> Owned(string part) =>
        [.. Lines($"{Claims}/{part}"), .. Checksums(part).Select(file => file.Path)];

    private IEnumerable<(string Digest, string Path)> Checksums(string part) => Lines(ChecksumsPath(part))
        .Where(line => line.Length > DigestLength + 2)
        .Select(line => (line[..DigestLength], line[(DigestLength + 2)..]));
}
