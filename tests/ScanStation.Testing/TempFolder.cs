namespace ScanStation.Testing;

/// <summary>An empty folder that is deleted with all it holds.</summary>
public sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("scanstation-").FullName;

    /// <summary>The path of a file or folder inside it.</summary>
    public string this[string relativePath] => System.IO.Path.GetFullPath(relativePath, Path);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
