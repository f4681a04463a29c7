using Microsoft.EntityFrameworkCore.Design;

namespace ScanStation.Store.Records;

/// <summary>Lets `dotnet ef` build the model when it writes a migration.</summary>
internal sealed class DesignTimeDb : IDesignTimeDbContextFactory<StationDb>
{
    public StationDb CreateDbContext(string[] args) => new(":memory:");
}
