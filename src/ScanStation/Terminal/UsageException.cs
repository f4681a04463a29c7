namespace ScanStation.Terminal;

/// <summary>A refusal that only a terminal or a log shows, and that therefore has no Arabic.</summary>
internal sealed class UsageException(string english, Exception? inner = null)
    : ExplainedException(Say.Verbatim(english), inner);
