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
    Wasla,
    SmallTah,

    /// <summary>The second bar of a Gaf.</summary>
    Bar,
}

/// <summary>What is written apart from a letter's body. Anything but dots has a count of one.</summary>
internal readonly record struct SecondaryMark(MarkKind Kind, int Count, bool Above);

/// <summary>A letter or a digit.</summary>
/// <param name="Label">Its Latin name. For the 36, that of AHTID/MW (Mezghani et al., Table I).</param>
/// <param name="Body">The character that names its dotless group when it stands alone or ends a sub-word.</param>
/// <param name="JoinedBody">The same, when it begins a sub-word or stands in the middle.</param>
internal sealed record Character(
    char Value, string Label, Joining Joining, char Body, char JoinedBody, SecondaryMark Mark)
{
    /// <summary>Its mark when it begins a sub-word or stands in the middle.</summary>
    public SecondaryMark JoinedMark { get; init; } = Mark;

    public IReadOnlyList<Shape> Shapes => Joining switch
    {
        Joining.None => [Shape.Alone],
        Joining.PreviousOnly => [Shape.Alone, Shape.End],
        _ => [Shape.Alone, Shape.Beginning, Shape.Middle, Shape.End],
    };

    /// <summary>The group depends on the shape: Noon is a tooth like Beh until it ends a sub-word.</summary>
    public char DotlessGroup(Shape shape) => shape is Shape.Beginning or Shape.Middle ? JoinedBody : Body;
}
