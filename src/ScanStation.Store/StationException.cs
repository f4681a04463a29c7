namespace ScanStation.Store;

/// <summary>Something that the station cannot or will not do. The message says why, and what to do next.</summary>
internal sealed class StationException(Message explanation, Exception? inner = null)
    : ExplainedException(explanation, inner);
