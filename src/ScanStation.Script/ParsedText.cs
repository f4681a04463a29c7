namespace ScanStation.Script;

/// <param name="Number">Its place in the whole text, from 1. Spaces and punctuation are not counted.</param>
internal sealed record Letter(char Character, Shape Shape, int Number)
{
    public CharacterShape CharacterShape => new(Character, Shape);
}

/// <summary>Letters that are joined to each other, in reading order.</summary>
internal sealed record SubWord(IReadOnlyList<Letter> Letters)
{
    public string Text => string.Concat(Letters.Select(letter => letter.Character));
}

/// <summary>The letters between two spaces or punctuation marks. Never empty.</summary>
internal sealed record Word(IReadOnlyList<SubWord> SubWords)
{
    public IReadOnlyList<Letter> Letters => [.. SubWords.SelectMany(subWord => subWord.Letters)];

    public string Text => string.Concat(SubWords.Select(subWord => subWord.Text));
}

/// <param name="LettersBefore">How many letters of the whole text precede it.</param>
internal sealed record PunctuationMark(char Character, int LettersBefore);

/// <param name="Text">The normalised text.</param>
internal sealed record ParsedText(string Text, IReadOnlyList<Word> Words, IReadOnlyList<PunctuationMark> Punctuation)
{
    public IReadOnlyList<SubWord> SubWords { get; } = [.. Words.SelectMany(word => word.SubWords)];

    public IReadOnlyList<Letter> Letters { get; } = [.. Words.SelectMany(word => word.Letters)];
}
