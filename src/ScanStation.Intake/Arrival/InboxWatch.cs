using ScanStation.Imaging;

namespace ScanStation.Intake.Arrival;

/// <summary>
/// Tells which files in the inbox are whole. It looks rather than listens, so no event can be missed.
/// </summary>
/// <param name="quietTime">How long a file must have stayed the same.</param>
internal sealed class InboxWatch(Station station, string folder, TimeSpan quietTime, TimeProvider clock)
{
    /// <summary>The attempt to decode a file that may not be whole yet.</summary>
    private const string Trial = "inbox";

    private static readonly EnumerationOptions PlainEntries = new()
    {
        // Links are left alone. One that is swapped in after this look is noticed when its file is pinned.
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
        var inbox = Directory.CreateDirectory(folder);
        if (inbox.LinkTarget is not null)
        {
            throw new StationException(Say.InboxIsLink(folder));
        }

        var files = FilesIn(inbox)
            .OrderBy(file => file.Path, ScanFiles.NaturalOrder)
            .ToList();
        sightings = files.ToDictionary(file => file.Path, file => Sight(file, now));
        IsSettling = false;
        PassedOver.Clear();
        if (files.Count == 0)
        {
            Attempts.Forget(station, Trial);
        }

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

    public bool Sees(InboxFile file) => sightings.GetValueOrDefault(file.Path)?.File == file;

    /// <summary>Some programs add one page at a time to a TIFF, and close it in between.</summary>
    public bool MayGrow(InboxFile file) =>
        !IsSettled(sightings[file.Path], clock.GetUtcNow()) && Ask(file.Path, IsTiff);

    private static bool IsTiff(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        Span<byte> start = stackalloc byte[4];
        return ImageFile.KindOf(start[..RandomAccess.Read(file, start, fileOffset: 0)]) == "tif";
    }

    // A file from before a downtime, or copied with its date, is settled at once.
    private bool IsSettled(Sighting sighting, DateTimeOffset now) =>
        now - sighting.SameSince >= LongestPause || now - sighting.File.WrittenUtc >= LongestPause;

    private IEnumerable<InboxFile> FilesIn(DirectoryInfo parent)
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
            .Where(file => file.Exists && file.Length > 0 && LooksLikeScan(file.FullName))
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

    private bool LooksLikeScan(string path) =>
        ScanFiles.IsNamedAsScan(path) || Ask(path, ScanFiles.StartsAsScan);

    /// <summary>False for a file that cannot be pinned. The attempt to copy it reports why.</summary>
    /// <param name="ifHeld">The answer for one that its writer keeps to itself, on Windows.</param>
    private bool Ask(string path, Func<string, bool> question, bool ifHeld = false)
    {
        try
        {
            using var file = PinnedFile.Of(station.Folder, path);
            return question(file.Path);
        }
        catch (IOException error)
        {
            return ifHeld && error.HResult == HeldFiles.SharingViolation;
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
        var path = sighting.File.Path;
        if (quietFor < quietTime || Ask(path, OpenWriters.Exist, ifHeld: true))
        {
            return false;
        }

        bool Decodes() => Ask(path, LastFrameDecodes);
        return IsSettled(sighting, now) || (sighting.Decodes ??= Attempts.UnlessInterrupted(station, Trial, Decodes));
    }

    private sealed record Sighting(InboxFile File, DateTimeOffset FirstSeen, DateTimeOffset SameSince)
    {
        public bool? Decodes { get; set; }
    }
}
