using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;

namespace ScanStation.Dataset;

/// <param name="Summary">Of the last run that ended well; null before the first.</param>
/// <param name="Problem">Why the last run failed, if it did.</param>
/// <param name="Progress">What a run is doing just now, if there is one.</param>
internal sealed record ExportStatus(
    string Name,
    string Format,
    string Folder,
    ExportSummary? Summary = null,
    DateTime? UpdatedAt = null,
    Message? Problem = null,
    Message? Progress = null);

/// <summary>
/// The exports under the station's own folder. One thread updates them, and any may read their status.
/// </summary>
internal sealed class AutomaticExports : IDisposable
{
    private const string StoredPath = "exports";

    private readonly Station station;
    private readonly ExportOptions[] options;
    private readonly ExportStatus[] statuses;

    /// <summary>For each export, the database's version when it was last brought up to date.</summary>
    private readonly long?[] versions;

    private readonly RowMemory?[] memories;

    private SqliteConnection? watch;

    /// <param name="wanted">By the name of the folder.</param>
    public AutomaticExports(Station station, IReadOnlyDictionary<string, ExportOptions> wanted)
    {
        this.station = station;
        options = [.. wanted.Select(export => Checked(export.Key, export.Value))];
        statuses = [.. wanted.Keys.Zip(options, (name, its) => new ExportStatus(name, its.Format, FolderOf(name)))];
        (versions, memories) = (new long?[wanted.Count], new RowMemory?[wanted.Count]);
    }

    public IReadOnlyList<ExportStatus> Status => [.. statuses];

    /// <summary>Whether scans were being read at the last update.</summary>
    public bool IsFollowingBatch { get; private set; }

    /// <summary>
    /// Updates those that may be behind, or whose folder has gone. It costs next to nothing if none is.
    /// </summary>
    public void Update(CancellationToken cancellation = default)
    {
        // SQLite changes this number whenever another connection commits, in this program or any other.
        watch ??= PlainSql.Connect(station);
        var version = watch.Rows("PRAGMA data_version").Select(row => row.GetInt64(0)).Single();
        IsFollowingBatch = watch.Rows("SELECT 1 FROM Batches WHERE State = 'open'").Any();
        for (var i = 0; i < statuses.Length; i++)
        {
            if (versions[i] != version || !File.Exists(Path.Combine(statuses[i].Folder, Manifest.FileName)))
            {
                versions[i] = TryUpdate(i, cancellation) ? version : null;
            }
        }
    }

    public void Dispose() => watch?.Dispose();

    private string FolderOf(string name) => station.PathOf($"{StoredPath}/{name}");

    private static ExportOptions Checked(string name, ExportOptions options)
    {
        try
        {
            return name.Length > 0 && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')
                ? options.Settled()
                : throw new StationException(Say.BadExportName);
        }
        catch (StationException error)
        {
            throw new StationException(Say.BadExportSettings(name, error.Explanation), error);
        }
    }

    private bool TryUpdate(int i, CancellationToken cancellation)
    {
        var before = statuses[i];
        var check = versions[i] is null ? FileCheck.Presence : FileCheck.Glance;
        var memory = memories[i] = check == FileCheck.Glance ? memories[i] : new RowMemory();
        try
        {
            var summary = Exporter.Run(station, before.Folder, options[i], Report, check, memory, cancellation);
            statuses[i] = before with { Summary = summary, UpdatedAt = DateTime.UtcNow, Problem = null };
            return true;
        }
        catch (Exception error) when (error is not OperationCanceledException && Failures.Explain(error) is { } problem)
        {
            statuses[i] = before with { Problem = problem };
            return false;
        }

        void Report(Message text) => statuses[i] = before with { Progress = text };
    }
}
