using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Store.Records;

internal sealed class StationDb(string path) : DbContext
{
    /// <summary>How long to wait for another program that is writing.</summary>
    public const int LockWaitSeconds = 60;

    public DbSet<StoredDesign> Designs => Set<StoredDesign>();

    public DbSet<PrintedForm> PrintedForms => Set<PrintedForm>();

    public DbSet<Batch> Batches => Set<Batch>();

    public DbSet<ScanFile> Scans => Set<ScanFile>();

    public DbSet<Page> Pages => Set<Page>();

    public DbSet<Writer> Writers => Set<Writer>();

    public DbSet<Answer> Answers => Set<Answer>();

    public DbSet<Sample> Samples => Set<Sample>();

    public DbSet<SampleSegment> Segments => Set<SampleSegment>();

    public DbSet<Ligature> Ligatures => Set<Ligature>();

    public DbSet<Decision> Decisions => Set<Decision>();

    public DbSet<PageTally> PageTallies => Set<PageTally>();

    public DbSet<Withdrawal> Withdrawals => Set<Withdrawal>();

    public DbSet<Document> Documents => Set<Document>();

    /// <summary>For plain SQL, inside this context's transaction if it has one. It stays open.</summary>
    public SqliteConnection Connection
    {
        get
        {
            Database.OpenConnection();
            return (SqliteConnection)Database.GetDbConnection();
        }
    }

    /// <summary>Unpooled, so that a station's folder can be moved or deleted as soon as its work is done.</summary>
    public static string ConnectionString(string path) => new SqliteConnectionStringBuilder
    {
        DataSource = path,
        DefaultTimeout = LockWaitSeconds,
        ForeignKeys = true,
        Pooling = false,
    }.ToString();

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseSqlite(ConnectionString(path));

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();
        configurationBuilder.Properties<BatchKind>().HaveConversion<NameConverter<BatchKind>>();
        configurationBuilder.Properties<BatchState>().HaveConversion<NameConverter<BatchState>>();
        configurationBuilder.Properties<PageStatus>().HaveConversion<NameConverter<PageStatus>>();
        configurationBuilder.Properties<SampleStatus>().HaveConversion<NameConverter<SampleStatus>>();
        configurationBuilder.Properties<DecisionKind>().HaveConversion<NameConverter<DecisionKind>>();
        configurationBuilder.Properties<Part>().HaveConversion<NameConverter<Part>>();
        configurationBuilder.Properties<SegmentLevel>().HaveConversion<NameConverter<SegmentLevel>>();
        configurationBuilder.Properties<Shape>().HaveConversion<NameConverter<Shape>>();
        configurationBuilder.Properties<DoubtKind>().HaveConversion<NameConverter<DoubtKind>>();
        configurationBuilder.Properties<DocumentKind>().HaveConversion<NameConverter<DocumentKind>>();
        configurationBuilder.Properties<PageReason>().HaveConversion<AsJson<PageReason>>();
        configurationBuilder.Properties<Doubt>().HaveConversion<AsJson<Doubt>>();
        configurationBuilder.Properties<IReadOnlyList<Doubt>>().HaveConversion<AsJson<IReadOnlyList<Doubt>>,
        ByItems<Doubt>>();
        configurationBuilder.Properties<IReadOnlyList<Message>>().HaveConversion<AsJson<IReadOnlyList<Message>>,
        ByItems<Message>>();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<PrintedForm>().HasKey(form => form.Serial);
        modelBuilder.Entity<PrintedForm>().HasOne<StoredDesign>().WithMany().HasForeignKey(form => form.DesignId);
        modelBuilder.Entity<Writer>().HasOne<StoredDesign>().WithMany().HasForeignKey(writer => writer.DesignId);
        modelBuilder.Entity<Batch>().HasIndex(batch => batch.State);
        modelBuilder.Entity<ScanFile>().HasIndex(scan => scan.Sha256);

        // Rescans are sought in these two alone, which spares reading the pages' rows.
        modelBuilder.Entity<Page>().HasIndex(page => new { page.DesignId, page.Variant, page.Number, page.Serial })
            .HasFilter("Fingerprint IS NOT NULL");
        modelBuilder.Entity<Page>().HasIndex(
            page => new { page.DesignId, page.Variant, page.Number, page.Serial, page.Id, page.Fingerprint });

        // The last guard against doubled samples: a writer has each page once.
        modelBuilder.Entity<Page>().HasIndex(page => page.WriterId);
        modelBuilder.Entity<Page>().HasIndex(page => new { page.WriterId, page.Number })
            .IsUnique().HasFilter("Status = 'accepted'");

        modelBuilder.Entity<Answer>().HasKey(answer => new { answer.PageId, answer.Field });
        modelBuilder.Entity<SampleSegment>().HasKey(segment => new { segment.SampleId, segment.Level, segment.Number });
        modelBuilder.Entity<Ligature>().HasKey(ligature => new { ligature.SampleId, ligature.FirstLetter });
        modelBuilder.Entity<Decision>().HasOne<Page>().WithMany().HasForeignKey(decision => decision.PageId);
        modelBuilder.Entity<Document>().HasKey(document => new { document.Kind, document.Key });
        modelBuilder.Entity<PageTally>().HasKey(tally => tally.PageId);
        modelBuilder.Entity<PageTally>().HasOne<Page>().WithOne().HasForeignKey<PageTally>(tally => tally.PageId);

        modelBuilder.Entity<Page>().HasIndex(page => page.IsWithdrawn).HasFilter("IsWithdrawn");
        modelBuilder.Entity<Page>().HasIndex(page => page.ReaderVersion);

        // For the statistics, the review queues and the gallery, which must not read every row.
        modelBuilder.Entity<Page>().HasIndex(page => new { page.Status, page.Id, page.WriterId });
        modelBuilder.Entity<Sample>().HasIndex(sample => new { sample.Confidence, sample.PageId })
            .HasFilter("Status = 'flagged'");
        modelBuilder.Entity<Sample>().HasIndex(sample => new { sample.Prompt, sample.Confidence });
        modelBuilder.Entity<SampleSegment>().HasIndex(segment => new { segment.Confidence, segment.SampleId })
            .HasFilter("Level = 'line' AND Doubts <> '[]' AND NOT IsDecided");
        modelBuilder.Entity<SampleSegment>()
            .HasIndex(segment => new { segment.Text, segment.Shape, segment.Confidence })
            .HasFilter("Level = 'letter'");
        modelBuilder.Entity<Ligature>().HasIndex(ligature => ligature.Confidence);
        modelBuilder.Entity<Ligature>().HasIndex(ligature => ligature.Pair).HasFilter("IsDecided");
        modelBuilder.Entity<Decision>().HasIndex(decision => decision.Screen);
        modelBuilder.Entity<Decision>().HasIndex(decision => decision.Sequence);
    }
}

/// <summary>Enums are stored by the names that the JSON gives them, for those who query the database.</summary>
internal static class StoredName<T>
    where T : struct, Enum
{
    private static readonly T[] Values = Enum.GetValues<T>();
    private static readonly string[] Names =
        Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.CamelCase.ConvertName);

    public static string Of(T value) => Names[Array.IndexOf(Values, value)];
}

internal sealed class NameConverter<T>()
    : ValueConverter<T, string>(value => StoredName<T>.Of(value), name => Enum.Parse<T>(name, true))
    where T : struct, Enum;

internal sealed class UtcConverter()
    : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
