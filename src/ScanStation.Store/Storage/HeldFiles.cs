using Microsoft.Win32.SafeHandles;
using Polly;
using Polly.Retry;

namespace ScanStation.Store.Storage;

/// <summary>
/// Changes files that another program may have open. On Windows a virus scanner, the indexer or a trainer that is
/// reading a file keeps it from being replaced or deleted, so each change waits a while for that to pass.
/// </summary>
internal static class HeldFiles
{
    public const int SharingViolation = unchecked((int)0x80070020);

    private const int AccessDenied = unchecked((int)0x80070005);
    private const int LockViolation = unchecked((int)0x80070021);

    /// <summary>A file that was deleted while open stays in its folder until it is closed.</summary>
    private const int FolderNotEmpty = unchecked((int)0x80070091);

    private const int MappedByAnother = unchecked((int)0x800704C8);

    /// <summary>About 20 seconds in all.</summary>
    private static readonly Lazy<ResiliencePipeline> Patience = new(() => new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<Exception>(IsHeld),
            Delay = TimeSpan.FromMilliseconds(20),
            BackoffType = DelayBackoffType.Exponential,
            MaxDelay = TimeSpan.FromSeconds(1),
            MaxRetryAttempts = 25,
        })
        .Build());

    /// <summary>Gives a file another name, in place of any file that has it.</summary>
    public static void Move(string from, string to) => Change(() => File.Move(from, to, overwrite: true));

    public static void Delete(string path) => Change(() => File.Delete(path));

    /// <summary>With all that is in it. One that is not there is no error.</summary>
    public static void DeleteFolder(string path) => Change(() =>
    {
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
    });

    /// <summary>Waits for a program that is still writing the file, but not for a right that is lacking.</summary>
    public static FileStream OpenRead(string path)
    {
        FileStream Open() => new(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        try
        {
            return Open();
        }
        catch (IOException error) when (IsHeld(error))
        {
            return Patience.Value.Execute(Open);
        }
    }

    /// <summary>Makes the file if need be, and does not empty it.</summary>
    public static SafeFileHandle OpenWrite(string path)
    {
        SafeFileHandle? file = null;
        Change(() => file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write));
        return file!;
    }

    public static void Change(Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (IsHeld(error))
        {
            Patience.Value.Execute(change);
        }
    }

    private static bool IsHeld(Exception error) => OperatingSystem.IsWindows()
        && error.HResult is AccessDenied or SharingViolation or LockViolation or FolderNotEmpty or MappedByAnother;
}
