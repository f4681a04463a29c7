using ScanStation.Script;

namespace ScanStation.Dataset.Statistics;

internal sealed record SampleCounts(int Ok, int Empty, int Flagged, int Rejected)
{
    public static SampleCounts Of(Tally tally) => new(
        tally[TallyKey.Of(SampleStatus.Ok)],
        tally[TallyKey.Of(SampleStatus.Empty)],
        tally[TallyKey.Of(SampleStatus.Flagged)],
        tally[TallyKey.Of(SampleStatus.Rejected)]);
}

/// <summary>One row of Table I of Mezghani et al., AHTID/MW. A shape that the letter never takes is null.</summary>
internal sealed record LetterCounts(char Letter, string Label, int? Alone, int? Beginning, int? Middle, int? End)
{
    public static LetterCounts Of(Character letter, Tally tally)
    {
        int? In(Shape shape) =>
            letter.Shapes.Contains(shape) ? tally[TallyKey.Of(new CharacterShape(letter.Value, shape))] : null;

        return new(letter.Value, letter.Label, In(Shape.Alone), In(Shape.Beginning), In(Shape.Middle), In(Shape.End));
    }
}

/// <summary>How often a pair was written, and how often as a ligature.</summary>
internal sealed record LigatureRate(int Written, int Ligatures)
{
    public double? Rate => Written == 0 ? null : Math.Round((double)Ligatures / Written, 4);

    public static LigatureRate Of(string pair, Tally tally)
    {
        var ligatures = tally[TallyKey.Of(pair, isLigature: true)];
        return new LigatureRate(ligatures + tally[TallyKey.Of(pair, isLigature: false)], ligatures);
    }
}

/// <param name="Groups">By the value of the field that groups the writers; empty where none does.</param>
internal sealed record PairRates(string Pair, LigatureRate All, IReadOnlyDictionary<string, LigatureRate> Groups);
