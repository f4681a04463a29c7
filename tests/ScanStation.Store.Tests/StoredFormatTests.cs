using CsCheck;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Store.Tests;

public sealed class StoredFormatTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_migrations_describe_the_whole_model()
    {
        using var db = Station.Open(folder.Path).OpenDb();

        Assert.False(db.Database.HasPendingModelChanges());
    }

    [Fact]
    public void The_compiled_model_is_up_to_date()
    {
        static IEnumerable<string> Columns(IModel model) => model.GetEntityTypes()
            .SelectMany(type => type.GetProperties(), (type, own) => $"{type.Name}.{own.Name} {own.IsNullable}")
            .Order();

        using var db = new StationDb(folder[Station.DatabaseName]);

        Assert.Equal(Columns(db.GetService<IDesignTimeModel>().Model), Columns(db.Model));
    }

    [Fact]
    public void An_older_database_is_copied_before_it_is_migrated()
    {
        using (var old = new StationDb(folder[Station.DatabaseName]))
        {
            old.GetService<IMigrator>().Migrate(old.Database.GetMigrations().First());
        }

        using var db = Station.Open(folder.Path).OpenDb();

        using var copy = new StationDb(Assert.Single(Directory.GetFiles(folder["before-migration"], "*.db")));
        Assert.Single(copy.Database.GetAppliedMigrations());
        Assert.Empty(db.Database.GetPendingMigrations());
    }

    [Fact]
    public void The_listed_migrations_are_those_that_Entity_Framework_finds()
    {
        using var db = Station.Open(folder.Path).OpenDb();

        Assert.Equal(db.Database.GetMigrations(), Schema.KnownMigrations.Order());
    }

    [Fact]
    public void A_database_from_a_newer_version_is_refused()
    {
        using (var db = Station.Open(folder.Path).OpenDb())
        {
            db.Database.ExecuteSqlRaw("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Future', '99')");
        }

        Assert.Contains("newer version", Assert.Throws<StationException>(() => Station.Open(folder.Path)).Message);
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused_and_left_as_it_is()
    {
        var text = new string('x', 5_000);
        File.WriteAllText(folder[Station.DatabaseName], text);

        Assert.Contains("Restore a backup", Assert.Throws<StationException>(() => Station.Open(folder.Path)).Message);
        Assert.Equal(text, File.ReadAllText(folder[Station.DatabaseName]));
    }

    [Fact]
    public void A_mask_reads_back_as_it_was_written() =>
        Gen.Select(
            Gen.Int[0, 20_000],
            Gen.Int[0, 20_000],
            Gen.Int[1, 300],
            (y, x, length) => new Region([new Run(y, x, x + length)]))
            .Array[0, 20]
            .Select(Region.Union)
            .Sample(
                mask => Assert.Equal(mask.Runs, StoredMask.Read(StoredMask.Write(mask)).Runs), seed: "0N0XIzNsQ0O2");
}
