namespace ScanStation.Scanning;

/// <summary>
/// Tells of each call into a driver. The call is told before it is made, so that one which hangs or crashes is
/// the last. A driver stays on one thread, and so does its log.
/// </summary>
internal static class CallLog
{
    /// <summary>Starts the line that follows a call.</summary>
    public const string Answer = " -> ";

    /// <summary>Null unless a scanner is being tested.</summary>
    [field: ThreadStatic]
    public static Action<string>? Listener { get; set; }

    public static T Of<T>(string call, Func<T> make)
    {
        Listener?.Invoke(call);
        var answer = make();
        Note($"{answer}");
        return answer;
    }

    /// <summary>Adds to the answer of the last call.</summary>
    public static void Note(string answer) => Listener?.Invoke(Answer + answer);
}
