namespace ScanStation.Imaging;

/// <summary>A file or frame that cannot be decoded. The message is the cause, as a clause in lower case.</summary>
internal sealed class UnreadableImageException(string cause, Exception? inner = null) : Exception(cause, inner)
{
    /// <summary>What a person can do about it, as a sentence without its full stop.</summary>
    public string Cure { get; init; } = "Copy the file again, or scan the sheet again";
}
