namespace ScanStation.Script;

/// <summary>A text, or a table of texts, cannot be used. The message is written for the user.</summary>
internal sealed class ScriptException(Message explanation, Exception? inner = null)
    : ExplainedException(explanation, inner);
