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
    public IReadOnlyList<Letter> Letters { get; } = [.. SubWords.SelectMany(subWord => subWord.Letters)];

    public string Text => string.Concat(SubWords.Select(subWord => subWord.Text));
}

internal enum TokenKind
{
    Letter,
    Space,
    Punctuation,

    /// <summary>A run of text outside the alphabet, such as a Latin word or a date. It gets no label.</summary>
    Other,
}

/// <param name="LettersBefore">How many letters of the whole text precede it.</param>
/// <param name="Text">That of a letter includes its vowel marks, and any tatweel or non-joiner.</param>
internal sealed record Token(TokenKind Kind, string Text, int LettersBefore)
{
    public char Character => Text.TrimStart(Alphabet.Tatweel)[0];
}

/// <param name="Text">As a label has it.</param>
/// <param name="Tokens">Together they spell the text.</param>
internal sealed record ParsedText(string Text, IReadOnlyList<Word> Words, IReadOnlyList<Token> Tokens)
{
    public IReadOnlyList<SubWord> SubWords { get; } = [.. Words.SelectMany(word => word.SubWords)];

    /// <summary>Digits count as letters.</summary>
    public IReadOnlyList<Letter> Letters { get; } = [.. Words.SelectMany(word => word.Letters)];

    /// <summary>Each letter with its marks.</summary>
    public IReadOnlyList<string> Spellings { get; } =
        [.. Tokens.Where(token => token.Kind == TokenKind.Letter).Select(token => token.Text)];

    public IReadOnlyList<Token> Punctuation { get; } = [.. Tokens.Where(token => token.Kind == TokenKind.Punctuation)];

    public IReadOnlyList<Token> Others { get; } = [.. Tokens.Where(token => token.Kind == TokenKind.Other)];

    /// <summary>Whether it has letters, all of LUCIDAH's 36, and else only spaces and punctuation.</summary>
    public bool IsLucidah =>
        Letters.Count > 0 && Others.Count == 0 && Letters.All(letter => Alphabet.IsLucidah(letter.Character));

    /// <summary>The same text with some letters spelt otherwise, by their numbers.</summary>
    public string Respelt(IReadOnlyDictionary<int, string> spellings) => string.Concat(Tokens.Select(token =>
        token.Kind == TokenKind.Letter
            ? spellings.GetValueOrDefault(token.LettersBefore + 1, token.Text)
            : token.Text));
}
