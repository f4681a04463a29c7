namespace ScanStation.Store;

/// <summary>Something that the station cannot or will not do. The message says why, and what to do next.</summary>
internal sealed class StationException(string message, Exception? inner = null) : Exception(message, inner);
