namespace ScanStation.Script;

/// <summary>The sides on which a character connects to its neighbours.</summary>
internal enum Joining
{
    None,
    PreviousOnly,
    Both,
}

internal enum MarkKind
{
    None,
    Dots,
    Hamza,
    Madda,
}

/// <summary>What is written apart from a letter's body. A hamza or a madda has a count of one.</summary>
internal readonly record struct SecondaryMark(MarkKind Kind, int Count, bool Above);

/// <summary>One of the 36 characters.</summary>
/// <param name="Label">Its Latin name in AHTID/MW (Mezghani et al., Table I).</param>
/// <param name="Body">The character that names its dotless group when it stands alone or ends a sub-word.</param>
/// <param name="JoinedBody">The same, when it begins a sub-word or stands in the middle.</param>
internal sealed record Character(
    char Value, string Label, Joining Joining, char Body, char JoinedBody, SecondaryMark Mark)
{
    public IReadOnlyList<Shape> Shapes => Joining switch
    {
        Joining.None => [Shape.Alone],
        Joining.PreviousOnly => [Shape.Alone, Shape.End],
        _ => [Shape.Alone, Shape.Beginning, Shape.Middle, Shape.End],
    };

    /// <summary>The group depends on the shape: Noon is a tooth like Beh until it ends a sub-word.</summary>
    public char DotlessGroup(Shape shape) => shape is Shape.Beginning or Shape.Middle ? JoinedBody : Body;
}
