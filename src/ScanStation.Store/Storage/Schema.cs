using System.Reflection;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using ScanStation.Store.Records;

namespace ScanStation.Store.Storage;

/// <summary>Makes a station's database, migrates one from an older version, and refuses one from a newer.</summary>
internal static class Schema
{
    /// <summary>The project file lists them.</summary>
    public static string[] KnownMigrations { get; } = typeof(Schema).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(entry => entry.Key == "Migrations").Value!.Split(' ');

    public static void BringUpToDate(Station station)
    {
        if (IsUpToDate(station))
        {
            return;
        }

        using var turn = FileLock.Take(station, "schema");
        if (!File.Exists(station.DatabasePath))
        {
            Create(station);
        }
        else if (!IsUpToDate(station))
        {
            var copies = Directory.CreateDirectory(station.PathOf("before-migration")).FullName;
            CopyDatabase(station, Path.Combine(copies, $"station-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}.db"));
            Migrate(station.DatabasePath, connection => SideFiles.Import(station.Folder, connection).ForEach(path =>
            {
                var kept = Path.Combine(copies, Path.GetRelativePath(station.Folder, path));
                Directory.CreateDirectory(Path.GetDirectoryName(kept)!);
                HeldFiles.Move(path, kept);
            }));
        }
    }

    /// <summary>Copies the database as it is at one moment, while others go on writing to it.</summary>
    public static void CopyDatabase(Station station, string path)
    {
        using var source = Connect(station.DatabasePath);
        using var copy = Connect(path);
        source.BackupDatabase(copy);
    }

    // Asked without Entity Framework, whose migration machinery would slow every command's start.
    private static bool IsUpToDate(Station station)
    {
        if (!File.Exists(station.DatabasePath))
        {
            return false;
        }

        var applied = AppliedMigrations(station.DatabasePath);
        return applied.Except(KnownMigrations).Any()
            ? throw new StationException(
                Say.NewerStation(station.Folder))
            : applied.Count == KnownMigrations.Length && SqlViews.AreCurrent(station);
    }

    private static List<string> AppliedMigrations(string path)
    {
        const int noSuchTable = 1, corrupt = 11, notADatabase = 26;
        try
        {
            using var connection = Connect(path);
            using var command = new SqliteCommand("SELECT MigrationId FROM __EFMigrationsHistory", connection);
            using var rows = command.ExecuteReader();
            var applied = new List<string>();
            while (rows.Read())
            {
                applied.Add(rows.GetString(0));
            }

            return applied;
        }
        catch (SqliteException error) when (error.SqliteErrorCode is noSuchTable or corrupt or notADatabase)
        {
            throw new StationException(Say.NotADatabase(path), error);
        }
    }

    private static void Create(Station station)
    {
        var temporary = $"{station.DatabasePath}.new";
        foreach (var leftover in Directory.GetFiles(station.Folder, $"{Station.DatabaseName}.new*"))
        {
            HeldFiles.Delete(leftover);
        }

        Migrate(temporary);
        Privacy.Close(new FileInfo(temporary));
        DurableFile.MoveIntoPlace(temporary, station.DatabasePath);
    }

    private static void Migrate(string path, Action<SqliteConnection>? afterTables = null)
    {
        using var db = new StationDb(path);
        db.Database.OpenConnection();
        db.Database.ExecuteSqlRaw("PRAGMA journal_mode = WAL");

        // A migration that was killed leaves this lock behind, and the next would wait for ever. We hold our own.
        db.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS __EFMigrationsLock");
        var connection = (SqliteConnection)db.Database.GetDbConnection();
        SqlViews.Drop(connection);
        db.Database.Migrate();
        afterTables?.Invoke(connection);
        SqlViews.Create(connection);
    }

    private static SqliteConnection Connect(string path)
    {
        var connection = new SqliteConnection(StationDb.ConnectionString(path));
        connection.Open();
        return connection;
    }
}
