using System.Diagnostics;

namespace ScanStation.Terminal;

/// <summary>
/// Progress on standard error: one line that changes in a terminal, and a line now and then in a log.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private static readonly bool InPlace = !Console.IsErrorRedirected;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(InPlace ? 0.1 : 3);

    private readonly Lock gate = new();
    private long lastShown;
    private int width;

    /// <summary>Shows the work's progress, and clears it before anything else is printed.</summary>
    public static T During<T>(Func<Action<Message>, T> work)
    {
        using var progress = new ProgressLine();
        return work(progress.Show);
    }

    public void Show(Message step) => Show($"{step}");

    /// <summary>Safe on any thread.</summary>
    public void Show(string text)
    {
        lock (gate)
        {
            if (lastShown != 0 && Stopwatch.GetElapsedTime(lastShown) < Interval)
            {
                return;
            }

            lastShown = Stopwatch.GetTimestamp();
            Console.Error.Write(InPlace ? $"\r{text.PadRight(width)}" : text + Environment.NewLine);
            width = Math.Max(width, text.Length);
        }
    }

    public void Dispose()
    {
        if (InPlace && width > 0)
        {
            Console.Error.Write($"\r{new string(' ', width)}\r");
        }
    }
}
