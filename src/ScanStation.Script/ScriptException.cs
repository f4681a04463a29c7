namespace ScanStation.Script;

/// <summary>A text or a table does not fit the script model. The message is written for the user.</summary>
internal sealed class ScriptException(string message) : Exception(message);
