namespace ScanStation.Recognition;

/// <summary>The data or the model cannot be used. The message says what is lacking, in words for the user.</summary>
internal sealed class RecognitionException(Message explanation, Exception? inner = null)
    : ExplainedException(explanation, inner);
