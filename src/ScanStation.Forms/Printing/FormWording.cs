namespace ScanStation.Forms.Printing;

/// <param name="Note">Small print below the answer.</param>
internal sealed record Option(string Value, Wording Label, Wording? Note = null);

/// <param name="Note">Small print below the question.</param>
internal sealed record Question(string Field, Wording Label, IReadOnlyList<Option> Options, Wording? Note = null);

/// <summary>What a form says that a lab may word for itself.</summary>
/// <param name="Consent">The statement that the writer answers with Yes or No.</param>
internal sealed record FormWording(
    Wording Title,
    Wording? Institution,
    Wording? Contact,
    Wording Consent,
    Wording Guardian,
    Wording Withdrawal,
    IReadOnlyList<Wording> Instructions,
    IReadOnlyList<Question> Questions);
