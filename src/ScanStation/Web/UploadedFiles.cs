using ScanStation.Forms;
using ScanStation.Intake.Arrival;
using ScanStation.Script;

namespace ScanStation.Web;

/// <summary>
/// Copies of files that a request brought, in natural name order, for readers that need a path. A name that came with
/// the request is only ever a label. Disposing deletes the copies.
/// </summary>
internal sealed class UploadedFiles : IDisposable
{
    private const string Folder = "uploads";

    private readonly string folder;

    public UploadedFiles(Station station, IEnumerable<IFormFile> files)
    {
        folder = Directory.CreateDirectory(station.PathOf($"{Folder}/{Guid.NewGuid():N}")).FullName;
        foreach (var file in InOrder(files))
        {
            All.Add((NameOf(file), Path.Combine(folder, $"{Guid.NewGuid():N}")));
            using var copy = File.Create(All[^1].Path);
            file.CopyTo(copy);
        }
    }

    public List<(string Name, string Path)> All { get; } = [];

    public static string NameOf(IFormFile file) => file.FileName[(file.FileName.LastIndexOfAny(['/', '\\']) + 1)..];

    public static List<IFormFile> InOrder(IEnumerable<IFormFile> files) =>
        [.. files.Where(file => !ScanFiles.IsLitter(NameOf(file))).OrderBy(NameOf, ScanFiles.NaturalOrder)];

    /// <summary>Deletes the copies that a killed service left.</summary>
    public static void Sweep(Station station) => HeldFiles.DeleteFolder(station.PathOf(Folder));

    public static T Read<T>(Station station, IFormFile file, Func<string, T> read)
    {
        using var copies = new UploadedFiles(station, [file]);
        return copies.All is [var (_, path)]
            ? copies.Naming(() => read(path))
            : throw new StationException(Say.HiddenFile(NameOf(file)));
    }

    public static List<Prompt> Prompts(Station station, IFormFile file) => Read(station, file, PromptsFile.Read)
        .ConvertAll(prompt => prompt with { Row = prompt.Row with { Path = NameOf(file) } });

    /// <summary>A message with each file's own name in place of its copy's path.</summary>
    public Message Named(Message message) =>
        All.Aggregate(message, (text, file) => text.Replace(file.Path, file.Name));

    /// <summary>Does some work whose refusals name the files.</summary>
    public T Naming<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ExplainedException error) when (error is ScriptException or FormException)
        {
            throw new StationException(Named(error.Explanation), error);
        }
    }

    public void Dispose() => HeldFiles.DeleteFolder(folder);
}
