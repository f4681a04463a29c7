namespace ScanStation.Script;

/// <summary>Two character shapes that are joined to each other.</summary>
internal readonly record struct Bigram(CharacterShape First, CharacterShape Second)
{
    /// <summary>Every pair that can be joined: a beginning or middle shape, then a middle or ending one.</summary>
    public static IReadOnlyList<Bigram> All { get; } =
    [
        .. from first in Alphabet.Shapes
           from second in Alphabet.Shapes
           where first.JoinsNext && second.JoinsPrevious
           select new Bigram(first, second),
    ];

    public bool StandsAlone => !First.JoinsPrevious && !Second.JoinsNext;

    /// <summary>The two characters with a tatweel on each joined side, so that any font shows the shapes.</summary>
    public override string ToString() =>
        CharacterShape.WithJoins($"{First.Character}{Second.Character}", First.JoinsPrevious, Second.JoinsNext);
}
