namespace ScanStation.Script;

internal enum LigativeKind
{
    /// <summary>Lam and Alef, which are always written as a ligature.</summary>
    Obligatory,

    /// <summary>The second shape may form a ligature with whatever is joined before it.</summary>
    Omni,

    /// <summary>Listed in the <see cref="PartioTable"/>.</summary>
    Partio,
}

/// <summary>Two neighbouring letters of a text that a writer may draw as one ligature.</summary>
internal sealed record Ligative(Letter First, Letter Second, LigativeKind Kind)
{
    public Bigram Bigram => new(First.CharacterShape, Second.CharacterShape);
}

/// <summary>The ligatives of Elarian et al., "LUCIDAH", Section III.</summary>
internal static class Ligatives
{
    /// <summary>Every ligative. Standalone pairs come first, and of those the ones that name their groups.</summary>
    public static IEnumerable<Bigram> All(PartioTable? partio = null) => Bigram.All
        .Where(pair => KindOf(pair, partio) is not null)
        .OrderByDescending(pair => pair.StandsAlone)
        .ThenBy(pair => pair.First.Character != pair.First.DotlessGroup)
        .ThenBy(pair => pair.Second.Character != pair.Second.DotlessGroup);

    /// <summary>In reading order. Pairs overlap where three or more letters may stack.</summary>
    public static IReadOnlyList<Ligative> In(ParsedText text, PartioTable? partio = null) =>
        [.. text.Words.SelectMany(word => In(word, partio))];

    public static IEnumerable<Ligative> In(Word word, PartioTable? partio = null)
    {
        foreach (var (first, second) in word.SubWords.SelectMany(part => part.Letters.Zip(part.Letters.Skip(1))))
        {
            if (KindOf(new Bigram(first.CharacterShape, second.CharacterShape), partio) is { } kind)
            {
                yield return new Ligative(first, second, kind);
            }
        }
    }

    /// <summary>Null for an unligative pair, and for letters that LUCIDAH's rules do not cover.</summary>
    public static LigativeKind? KindOf(Bigram pair, PartioTable? partio = null)
    {
        if (!Alphabet.IsLucidah(pair.First.Character) || !Alphabet.IsLucidah(pair.Second.Character))
        {
            return null;
        }

        if (pair.First.Character == 'ل' && pair.Second.DotlessGroup == 'ا')
        {
            return LigativeKind.Obligatory;
        }

        if (IsOmniLigative(pair.Second))
        {
            return LigativeKind.Omni;
        }

        return (partio ?? PartioTable.Default).Contains(pair) ? LigativeKind.Partio : null;
    }

    /// <summary>Hah, Meem and middle Heh are reached by a descending stroke; Sad and Tah by an ascending one.</summary>
    private static bool IsOmniLigative(CharacterShape second) => second.DotlessGroup switch
    {
        'ح' or 'م' or 'ص' or 'ط' => true,
        'ه' => second.Shape == Shape.Middle,
        _ => false,
    };
}
