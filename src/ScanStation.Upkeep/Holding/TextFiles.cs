using System.Text;
using System.Text.RegularExpressions;
using ScanStation.Store.Gating;

namespace ScanStation.Upkeep.Holding;

/// <summary>The logs and the layouts of printed forms, which may name a writer or their files.</summary>
internal sealed partial class TextFiles(Station station) : IHolder
{
    /// <summary>The service may be adding to its log meanwhile.</summary>
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;

    private static readonly (string Folder, string Pattern)[] Places =
        [("logs", "*"), ("printed", "*.json"), ("demo", "*.json")];

    public IEnumerable<string> FindTraces(Clearance clearance) =>
        Paths().Where(path => WithdrawnIn(path, clearance).Count > 0);

    public void EraseTraces(Clearance clearance, ICollection<Message> notes)
    {
        foreach (var path in Paths())
        {
            Blot(path, WithdrawnIn(path, clearance));
        }
    }

    /// <summary>For names that no digest will tell once their records have gone.</summary>
    public void Blot(IReadOnlyCollection<string> names)
    {
        foreach (var path in Paths())
        {
            Blot(path, names);
        }
    }

    /// <summary>Writes asterisks over each, in place, since a log that is open cannot be replaced.</summary>
    private static void Blot(string path, IReadOnlyCollection<string> names)
    {
        var text = names.Count > 0 ? Read(path) : [];
        var wanted = names.Where(name => name.Trim('*').Length > 0).Select(Encoding.UTF8.GetBytes);
        foreach (var name in wanted.Where(name => text.AsSpan().IndexOf(name) >= 0))
        {
            using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, Shared);
            while (text.AsSpan().IndexOf(name) is var start and >= 0)
            {
                text.AsSpan(start, name.Length).Fill((byte)'*');
                RandomAccess.Write(file, text.AsSpan(start, name.Length), start);
            }

            RandomAccess.FlushToDisk(file);
        }
    }

    private static List<string> WithdrawnIn(string path, Clearance clearance) =>
    [
        .. WriterId().Matches(Encoding.UTF8.GetString(Read(path))).Select(match => match.Value)
            .Distinct()
            .Where(clearance.HasWithdrawn),
    ];

    private static byte[] Read(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, Shared);
        using var content = new MemoryStream();
        file.CopyTo(content);
        return content.ToArray();
    }

    private IEnumerable<string> Paths() => Places
        .Where(place => Directory.Exists(station.PathOf(place.Folder)))
        .SelectMany(place => Directory.GetFiles(station.PathOf(place.Folder), place.Pattern));

    /// <summary>A serial, or the name of a form without a code.</summary>
    [GeneratedRegex("[0-9A-Z]{6}-[0-9]{4}|W[0-9A-Z]{10}")]
    private static partial Regex WriterId();
}
