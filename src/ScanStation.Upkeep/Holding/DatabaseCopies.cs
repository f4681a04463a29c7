using ScanStation.Store.Gating;

namespace ScanStation.Upkeep.Holding;

/// <summary>
/// The copies of the database from before a migration. Once somebody withdraws, they have served their turn.
/// </summary>
internal sealed class DatabaseCopies(Station station) : IHolder
{
    private string Folder => station.PathOf("before-migration");

    /// <summary>Whether a database has yet to hear of a withdrawal, or to finish one.</summary>
    public static bool IsBehind(string database, Clearance clearance)
    {
        if (clearance.Withdrawals.Count == 0)
        {
            return false;
        }

        try
        {
            using var connection = new SqliteConnection(StationDb.ConnectionString(database));
            connection.Open();
            return !clearance.Withdrawals.IsSubsetOf(
                connection.Texts("SELECT Id FROM Withdrawals WHERE Leftovers IS NULL"));
        }
        catch (SqliteException)
        {
            // One that cannot be read may hold anybody.
            return true;
        }
    }

    public IEnumerable<string> FindTraces(Clearance clearance) => Directory.Exists(Folder)
        ? Directory.GetFiles(Folder, "*.db").Where(copy => IsBehind(copy, clearance))
        : [];

    public void EraseTraces(Clearance clearance, ICollection<Message> notes)
    {
        if (FindTraces(clearance).Any())
        {
            HeldFiles.DeleteFolder(Folder);
        }
    }
}
