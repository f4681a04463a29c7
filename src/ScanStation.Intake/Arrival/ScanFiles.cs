using System.Text.RegularExpressions;
using ScanStation.Imaging;

namespace ScanStation.Intake.Arrival;

/// <summary>The scans among some files and folders, in feed order, and the other files that were passed over.</summary>
internal sealed partial record ScanFiles(IReadOnlyList<string> Scans, IReadOnlyList<string> Others)
{
    private static readonly string[] Extensions = [".tif", ".tiff", ".png", ".jpg", ".jpeg", ".pdf"];
    private static readonly string[] Litter =
        ["thumbs.db", "ehthumbs.db", "desktop.ini", "__macosx", "@eadir", "$recycle.bin"];

    /// <summary>
    /// Orders names as people do: scan2 comes before scan10, whatever the letter case or the digits' script.
    /// </summary>
    public static IComparer<string> NaturalOrder { get; } = Comparer<string>.Create((first, second) =>
        string.CompareOrdinal(SortKey(first), SortKey(second)) is var order and not 0
            ? order
            : string.CompareOrdinal(first, second));

    /// <summary>
    /// A file that is named is always taken. Folders are searched to any depth, except the station's own.
    /// </summary>
    public static ScanFiles In(IEnumerable<string> paths, Station station)
    {
        var (scans, others) = (new List<string>(), new List<string>());
        foreach (var path in paths.Select(Path.GetFullPath))
        {
            if (!Path.Exists(path))
            {
                throw new StationException(Say.NoSuchPath(path));
            }

            foreach (var file in File.Exists(path) ? [path] : FilesUnder(new DirectoryInfo(path), station))
            {
                (file == path || IsNamedAsScan(file) || StartsAsScan(file) ? scans : others).Add(file);
            }
        }

        // A shell expands scan*.tif with scan10 before scan2, so named files are sorted too.
        return new ScanFiles([.. scans.Distinct().Order(NaturalOrder)], others);
    }

    /// <summary>Whether the system, not a person or a scanner, left a file or folder of this name.</summary>
    public static bool IsLitter(string name) =>
        name.StartsWith('.') || name.StartsWith("~$", StringComparison.Ordinal)
        || Litter.Contains(name, StringComparer.OrdinalIgnoreCase);

    public static bool IsNamedAsScan(string path) =>
        Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static bool StartsAsScan(string path)
    {
        try
        {
            Span<byte> start = stackalloc byte[4];
            using var file = new FileInfo(path).Length > 0 ? File.OpenRead(path) : Stream.Null;
            return ImageFile.KindOf(start[..file.Read(start)]) is not null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static IEnumerable<string> FilesUnder(DirectoryInfo folder, Station station) => folder
        .EnumerateFileSystemInfos()
        .Where(entry => !IsLitter(entry.Name) && entry.FullName != station.Folder)
        .SelectMany(entry => entry switch
        {
            DirectoryInfo { LinkTarget: not null } => [],
            DirectoryInfo inner => FilesUnder(inner, station),
            _ => [entry.FullName],
        });

    // The extension is set apart so that "scan.tif" comes before "scan (2).tif".
    private static string SortKey(string path)
    {
        var parted = $"{Path.ChangeExtension(path, null)}\0{Path.GetExtension(path)}".Replace(
            Path.DirectorySeparatorChar, '\x01');
        return Number().Replace(parted.ToUpperInvariant(), number =>
            string.Concat(number.Value.Select(digit => (int)char.GetNumericValue(digit))).PadLeft(30, '0'));
    }

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();
}
