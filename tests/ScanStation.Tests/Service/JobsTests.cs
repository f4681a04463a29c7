using Microsoft.Extensions.Logging.Abstractions;
using ScanStation.Service;
using ScanStation.Store;

namespace ScanStation.Tests.Service;

public sealed class JobsTests
{
    [Fact]
    public async Task A_job_shows_its_progress_keeps_out_its_like_and_stops_at_its_next_report()
    {
        await using var jobs = new Jobs(NullLogger<Jobs>.Instance);
        jobs.Start(JobKind.Backup, (report, _) =>
        {
            while (true)
            {
                report(Say.CopyingFile(1, 2));
                Thread.Sleep(10);
            }
        });
        jobs.Start(JobKind.Verify, (_, _) => "done");

        Eventually.True(
            () => jobs[JobKind.Backup].Progress == Say.CopyingFile(1, 2) && jobs[JobKind.Verify].Result is "done");
        Assert.Throws<StationException>(() => jobs.Start(JobKind.Backup, (_, _) => "second"));
        jobs.Cancel(JobKind.Backup);
        Eventually.True(() => jobs[JobKind.Backup] == new JobState(JobKind.Backup, Problem: Say.WasCancelled));

        jobs.Start(JobKind.Backup, (_, _) => throw new StationException(Say.DatabaseDamaged));
        Eventually.True(() => jobs[JobKind.Backup] == new JobState(JobKind.Backup, Problem: Say.DatabaseDamaged));
    }
}
