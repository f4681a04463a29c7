using ScanStation.Imaging;

namespace ScanStation.Intake.Arrival;

/// <summary>
/// Tells which files in the inbox are whole. It looks rather than listens, so no event can be missed.
/// </summary>
/// <param name="quietTime">How long a file must have stayed the same.</param>
internal sealed class InboxWatch(string folder, TimeSpan quietTime, TimeProvider clock)
{
    private static readonly EnumerationOptions PlainEntries = new()
    {
        // A link could lead a service that has every right to any file on the computer.
        AttributesToSkip = FileAttributes.Hidden | FileAttributes.System | FileAttributes.ReparsePoint,
    };

    /// <summary>Files that their writer renames once they are whole.</summary>
    private static readonly HashSet<string> TemporaryExtensions = new(StringComparer.OrdinalIgnoreCase)
    {
        ".tmp", ".temp", ".part", ".partial", ".filepart", ".crdownload", ".download",
    };

    private Dictionary<string, Sighting> sightings = [];

    /// <summary>The files that were seen last time, whole or not.</summary>
    public int Count => sightings.Count;

    /// <summary>Whether the last look stopped at a file that should be whole soon.</summary>
    public bool IsSettling { get; private set; }

    /// <summary>The files that this look has gone past so far, because they take too long to become whole.</summary>
    public List<string> PassedOver { get; } = [];

    /// <summary>
    /// A file that does not decode may be damaged, or its writer may have paused. This long tells which.
    /// </summary>
    private TimeSpan LongestPause => 10 * quietTime;

    /// <summary>The whole files, in natural name order.</summary>
    public IEnumerable<InboxFile> Look()
    {
        var now = clock.GetUtcNow();
        var files = FilesIn(Directory.CreateDirectory(folder))
            .OrderBy(file => file.Path, ScanFiles.NaturalOrder)
            .ToList();
        sightings = files.ToDictionary(file => file.Path, file => Sight(file, now));
        IsSettling = false;
        PassedOver.Clear();
        foreach (var file in files)
        {
            var sighting = sightings[file.Path];
            if (IsWhole(sighting, now))
            {
                yield return file;
            }
            else if (now - sighting.FirstSeen < quietTime + LongestPause)
            {
                // Pages without a code join their writer by their order, so later files wait, but not for ever.
                IsSettling = true;
                yield break;
            }
            else
            {
                PassedOver.Add(file.Path);
            }
        }
    }

    private static IEnumerable<InboxFile> FilesIn(DirectoryInfo parent)
    {
        List<FileSystemInfo> entries;
        try
        {
            entries = [.. parent.EnumerateFileSystemInfos("*", PlainEntries).Where(entry => !IsLitter(entry))];
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }

        // An empty file holds nothing yet: scanners make one to claim the name.
        return entries.OfType<FileInfo>()
            .Where(file => file.Exists && file.Length > 0 && ScanFiles.LooksLikeScan(file.FullName))
            .Select(InboxFile.From)
            .Concat(entries.OfType<DirectoryInfo>().SelectMany(FilesIn));
    }

    private static bool IsLitter(FileSystemInfo entry) =>
        ScanFiles.IsLitter(entry.Name) || TemporaryExtensions.Contains(entry.Extension);

    private static bool LastFrameDecodes(string path)
    {
        try
        {
            var image = ImageFile.Open(path);
            image.ReadFrame(image.FrameCount - 1).Dispose();
            return true;
        }
        catch (Exception error) when (error is UnreadableImageException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private Sighting Sight(InboxFile file, DateTimeOffset now)
    {
        if (!sightings.TryGetValue(file.Path, out var earlier))
        {
            return new Sighting(file, FirstSeen: now, SameSince: now);
        }

        return earlier.File == file ? earlier : new Sighting(file, earlier.FirstSeen, SameSince: now);
    }

    private bool IsWhole(Sighting sighting, DateTimeOffset now)
    {
        var quietFor = now - sighting.SameSince;
        if (quietFor < quietTime || OpenWriters.Exist(sighting.File.Path))
        {
            return false;
        }

        // A file from before a downtime, or copied with its date, needs no trial.
        var isSettled = quietFor >= LongestPause || now - sighting.File.WrittenUtc >= LongestPause;
        return isSettled || (sighting.Decodes ??= LastFrameDecodes(sighting.File.Path));
    }

    private sealed record Sighting(InboxFile File, DateTimeOffset FirstSeen, DateTimeOffset SameSince)
    {
        public bool? Decodes { get; set; }
    }
}
