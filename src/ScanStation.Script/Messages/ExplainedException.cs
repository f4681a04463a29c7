namespace ScanStation.Script.Messages;

/// <summary>A failure that a user can mend. Its explanation says what happened, and what to do next.</summary>
internal abstract class ExplainedException(Message explanation, Exception? inner) : Exception(null, inner)
{
    public Message Explanation => explanation;

    public override string Message => $"{explanation}";
}
