using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ScanStation.Testing;

public static class Eventually
{
    /// <summary>
    /// Waits for something that another thread or program does. The limit is for a very busy machine.
    /// </summary>
    public static void True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = null)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            if (waited.Elapsed > TimeSpan.FromMinutes(3))
            {
                throw new TimeoutException($"This never came true: {text}");
            }

            Thread.Sleep(100);
        }
    }
}
