namespace ScanStation.Script;

/// <summary>A character in one of its shapes: the unit that is collected, counted and recognised.</summary>
internal readonly record struct CharacterShape(char Character, Shape Shape)
{
    public char DotlessGroup => Alphabet.Of(Character).DotlessGroup(Shape);

    public SecondaryMark Mark => JoinsNext ? Alphabet.Of(Character).JoinedMark : Alphabet.Of(Character).Mark;

    public bool JoinsPrevious => Shape is Shape.Middle or Shape.End;

    public bool JoinsNext => Shape is Shape.Beginning or Shape.Middle;

    /// <summary>An ASCII name that is safe in file names, such as <c>Baa_M</c>.</summary>
    public string Label => $"{Alphabet.Of(Character).Label}_{Shape.ToString()[0]}";

    /// <summary>The character with a tatweel on each joined side, so that any font shows the shape.</summary>
    public override string ToString() => WithJoins(Character.ToString(), JoinsPrevious, JoinsNext);

    internal static string WithJoins(string letters, bool previous, bool next) =>
        $"{(previous ? Alphabet.Tatweel : null)}{letters}{(next ? Alphabet.Tatweel : null)}";
}
