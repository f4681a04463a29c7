namespace ScanStation.Intake.Arrival;

/// <summary>A file in the inbox as it was at one moment. Once it is written to, it no longer equals this.</summary>
internal sealed record InboxFile(string Path, long Length, DateTime WrittenUtc)
{
    public static InboxFile From(FileInfo file) => new(file.FullName, file.Length, file.LastWriteTimeUtc);
}
