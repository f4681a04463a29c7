namespace ScanStation.Recognition.Graphemes;

internal enum PlaceInLetter
{
    Whole,
    First,
    Middle,
    Last,
}

/// <summary>What one piece of ink is: a part of a letter, a whole letter, or letters that were not cut apart.</summary>
internal readonly record struct Grapheme(Symbol Symbol, PlaceInLetter Part);

/// <summary>A way of writing a symbol: in so many pieces.</summary>
internal readonly record struct Combination(Symbol Symbol, int Pieces)
{
    public const int MostPieces = 4;

    public Grapheme GraphemeAt(int piece) => new(Symbol, (IsFirst: piece == 0, IsLast: piece == Pieces - 1) switch
    {
        (true, true) => PlaceInLetter.Whole,
        (true, false) => PlaceInLetter.First,
        (false, false) => PlaceInLetter.Middle,
        (false, true) => PlaceInLetter.Last,
    });

    public IEnumerable<Grapheme> Graphemes() => Enumerable.Range(0, Pieces).Select(GraphemeAt);
}
