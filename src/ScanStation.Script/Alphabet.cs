using System.Collections.Frozen;

namespace ScanStation.Script;

/// <summary>The 36 characters of Elarian et al., "LUCIDAH", Section II, and the others that get a label.</summary>
internal static class Alphabet
{
    public const char Tatweel = '\u0640';

    /// <summary>In Unicode order. Teh Marbuta and Alef Maksura only end words, so they join nothing after.</summary>
    public static IReadOnlyList<Character> Characters { get; } =
    [
        new('ء', "Hamza", Joining.None, Body: 'ء', JoinedBody: 'ء', default),
        new('آ', "TildAboveAlif", Joining.PreviousOnly, Body: 'ا', JoinedBody: 'ا', SignAbove(MarkKind.Madda)),
        new('أ', "HamzaAboveAlif", Joining.PreviousOnly, Body: 'ا', JoinedBody: 'ا', Hamza(above: true)),
        new('ؤ', "HamzaAboveWaaw", Joining.PreviousOnly, Body: 'و', JoinedBody: 'و', Hamza(above: true)),
        new('إ', "HamzaUnderAlif", Joining.PreviousOnly, Body: 'ا', JoinedBody: 'ا', Hamza(above: false)),
        new('ئ', "HamzaAboveAlifBroken", Joining.Both, Body: 'ي', JoinedBody: 'ب', Hamza(above: true)),
        new('ا', "Alif", Joining.PreviousOnly, Body: 'ا', JoinedBody: 'ا', default),
        new('ب', "Baa", Joining.Both, Body: 'ب', JoinedBody: 'ب', DotsBelow(1)),
        new('ة', "TaaaClosed", Joining.PreviousOnly, Body: 'ه', JoinedBody: 'ه', DotsAbove(2)),
        new('ت', "Taaa", Joining.Both, Body: 'ب', JoinedBody: 'ب', DotsAbove(2)),
        new('ث', "Thaa", Joining.Both, Body: 'ب', JoinedBody: 'ب', DotsAbove(3)),
        new('ج', "Jiim", Joining.Both, Body: 'ح', JoinedBody: 'ح', DotsBelow(1)),
        new('ح', "Haaa", Joining.Both, Body: 'ح', JoinedBody: 'ح', default),
        new('خ', "Xaa", Joining.Both, Body: 'ح', JoinedBody: 'ح', DotsAbove(1)),
        new('د', "Daal", Joining.PreviousOnly, Body: 'د', JoinedBody: 'د', default),
        new('ذ', "Thaal", Joining.PreviousOnly, Body: 'د', JoinedBody: 'د', DotsAbove(1)),
        new('ر', "Raa", Joining.PreviousOnly, Body: 'ر', JoinedBody: 'ر', default),
        new('ز', "Zaay", Joining.PreviousOnly, Body: 'ر', JoinedBody: 'ر', DotsAbove(1)),
        new('س', "Siin", Joining.Both, Body: 'س', JoinedBody: 'س', default),
        new('ش', "Shiin", Joining.Both, Body: 'س', JoinedBody: 'س', DotsAbove(3)),
        new('ص', "Saad", Joining.Both, Body: 'ص', JoinedBody: 'ص', default),
        new('ض', "Daad", Joining.Both, Body: 'ص', JoinedBody: 'ص', DotsAbove(1)),
        new('ط', "Thaaa", Joining.Both, Body: 'ط', JoinedBody: 'ط', default),
        new('ظ', "Taa", Joining.Both, Body: 'ط', JoinedBody: 'ط', DotsAbove(1)),
        new('ع', "Ayn", Joining.Both, Body: 'ع', JoinedBody: 'ع', default),
        new('غ', "Ghayn", Joining.Both, Body: 'ع', JoinedBody: 'ع', DotsAbove(1)),
        new('ف', "Faa", Joining.Both, Body: 'ف', JoinedBody: 'ف', DotsAbove(1)),
        new('ق', "Gaaf", Joining.Both, Body: 'ق', JoinedBody: 'ف', DotsAbove(2)),
        new('ك', "Kaaf", Joining.Both, Body: 'ك', JoinedBody: 'ك', default),
        new('ل', "Laam", Joining.Both, Body: 'ل', JoinedBody: 'ل', default),
        new('م', "Miim", Joining.Both, Body: 'م', JoinedBody: 'م', default),
        new('ن', "Nuun", Joining.Both, Body: 'ن', JoinedBody: 'ب', DotsAbove(1)),
        new('ه', "Haa", Joining.Both, Body: 'ه', JoinedBody: 'ه', default),
        new('و', "Waaw", Joining.PreviousOnly, Body: 'و', JoinedBody: 'و', default),
        new('ى', "AlifBroken", Joining.PreviousOnly, Body: 'ي', JoinedBody: 'ي', default),
        new('ي', "Yaa", Joining.Both, Body: 'ي', JoinedBody: 'ب', DotsBelow(2)),
    ];

    /// <summary>Alef Wasla, the letters of Persian and Urdu, and three sets of digits.</summary>
    public static IReadOnlyList<Character> Further { get; } =
    [
        new('ٱ', "AlifWasla", Joining.PreviousOnly, Body: 'ا', JoinedBody: 'ا', SignAbove(MarkKind.Wasla)),
        new('ٹ', "Tteh", Joining.Both, Body: 'ب', JoinedBody: 'ب', SignAbove(MarkKind.SmallTah)),
        new('پ', "Peh", Joining.Both, Body: 'ب', JoinedBody: 'ب', DotsBelow(3)),
        new('چ', "Tcheh", Joining.Both, Body: 'ح', JoinedBody: 'ح', DotsBelow(3)),
        new('ڈ', "Ddal", Joining.PreviousOnly, Body: 'د', JoinedBody: 'د', SignAbove(MarkKind.SmallTah)),
        new('ڑ', "Rreh", Joining.PreviousOnly, Body: 'ر', JoinedBody: 'ر', SignAbove(MarkKind.SmallTah)),
        new('ژ', "Jeh", Joining.PreviousOnly, Body: 'ر', JoinedBody: 'ر', DotsAbove(3)),
        new('ک', "Keheh", Joining.Both, Body: 'ک', JoinedBody: 'ك', default),
        new('گ', "Gaf", Joining.Both, Body: 'ک', JoinedBody: 'ك', SignAbove(MarkKind.Bar)),
        new('ھ', "HehDoachashmee", Joining.Both, Body: 'ھ', JoinedBody: 'ه', default),
        new('ہ', "HehGoal", Joining.Both, Body: 'ہ', JoinedBody: 'ہ', default),
        new('ی', "FarsiYeh", Joining.Both, Body: 'ي', JoinedBody: 'ب', default) { JoinedMark = DotsBelow(2) },
        new('ے', "YehBarree", Joining.PreviousOnly, Body: 'ے', JoinedBody: 'ے', default),
        .. Digits(zero: '\u0660', "ArabicDigit"),
        .. Digits(zero: '\u06F0', "PersianDigit"),
        .. Digits(zero: '0', "Digit"),
    ];

    /// <summary>The 117 shapes of the 36 characters.</summary>
    public static IReadOnlyList<CharacterShape> Shapes { get; } = ShapesOf(Characters);

    public static IReadOnlyList<CharacterShape> FurtherShapes { get; } = ShapesOf(Further);

    private static readonly FrozenDictionary<char, Character> ByValue =
        Characters.Concat(Further).ToFrozenDictionary(character => character.Value);

    /// <summary>Whether it gets a label.</summary>
    public static bool Contains(char character) => ByValue.ContainsKey(character);

    /// <summary>Whether it is one of the 36.</summary>
    public static bool IsLucidah(char character) => character is >= 'ء' and <= 'ي' && Contains(character);

    public static Character Of(char character) => ByValue[character];

    private static CharacterShape[] ShapesOf(IEnumerable<Character> characters) =>
    [
        .. from character in characters
           from shape in character.Shapes
           select new CharacterShape(character.Value, shape),
    ];

    private static IEnumerable<Character> Digits(char zero, string name) =>
        from value in Enumerable.Range(0, 10)
        let digit = (char)(zero + value)
        select new Character(digit, $"{name}{value}", Joining.None, Body: digit, JoinedBody: digit, default);

    private static SecondaryMark DotsAbove(int count) => new(MarkKind.Dots, count, Above: true);

    private static SecondaryMark DotsBelow(int count) => new(MarkKind.Dots, count, Above: false);

    private static SecondaryMark Hamza(bool above) => new(MarkKind.Hamza, 1, above);

    private static SecondaryMark SignAbove(MarkKind kind) => new(kind, 1, Above: true);
}
