namespace ScanStation.Forms;

/// <summary>A prompts file, design or scan that cannot be used. The message says why, and what to do.</summary>
internal sealed class FormException(string message, Exception? inner = null) : Exception(message, inner);
