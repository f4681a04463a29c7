namespace ScanStation.Forms;

/// <summary>A prompts file, design or scan that cannot be used. The message says why, and what to do.</summary>
internal sealed class FormException(Message explanation, Exception? inner = null)
    : ExplainedException(explanation, inner);
