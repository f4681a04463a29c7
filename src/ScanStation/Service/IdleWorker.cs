namespace ScanStation.Service;

/// <summary>
/// Gives memory back to the system once the work has stopped. The runtime would keep it for the next stack.
/// </summary>
internal sealed class IdleWorker : BackgroundService
{
    // Watching the inbox allocates less than this between two looks, and one page takes more.
    private const long WorkBytes = 16 << 20;

    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(20);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(LookInterval);
        var (allocated, quietLooks) = (0L, 0);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            var now = GC.GetTotalAllocatedBytes();
            (allocated, quietLooks) = (now, now - allocated < WorkBytes ? quietLooks + 1 : 0);

            // The shared pool lets go of its arrays only at a collection a minute after their last use.
            if (quietLooks is 1 or 5 or 6)
            {
                PagePool.DropIdlePictures();
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }
    }
}
