namespace ScanStation.Intake.Batches;

internal static class OpenBatches
{
    /// <summary>The batch that work of this key would go on with.</summary>
    public static Batch? Find(Station station, string key)
    {
        using var db = station.OpenDb();
        return db.Batches.AsNoTracking()
            .FirstOrDefault(batch => batch.State != BatchState.Finished && batch.Key == key);
    }
}
