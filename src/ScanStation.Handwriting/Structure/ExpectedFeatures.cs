using ScanStation.Script;

namespace ScanStation.Handwriting.Structure;

/// <summary>The structural features that a word should have, from its letters' shapes and usual widths.</summary>
internal static class ExpectedFeatures
{
    /// <summary>The white space after a sub-word, in the widths of a tooth.</summary>
    private const double Gap = 0.3;

    public static List<StructuralFeature> Of(IReadOnlyList<Letter> letters)
    {
        var shapes = letters.Select(letter => letter.CharacterShape).ToList();
        var total = shapes.Sum(Advance) - Gap;
        var features = new List<StructuralFeature>();
        var start = 0.0;
        foreach (var shape in shapes)
        {
            features.AddRange(FeaturesOf(shape, share => (start + share * Width(shape)) / total));
            start += Advance(shape);
        }

        return features;
    }

    private static double Advance(CharacterShape shape) => Width(shape) + (shape.JoinsNext ? 0 : Gap);

    private static double Width(CharacterShape shape) => (shape.DotlessGroup, shape.JoinsNext) switch
    {
        ('ا', _) => shape.JoinsPrevious ? 0.6 : 0.3,
        ('ب' or 'ل', true) => shape.JoinsPrevious ? 1 : 0.7,
        ('س' or 'ص', true) => 2.2,
        ('س' or 'ص', false) => 3.5,
        ('ب' or 'ف' or 'ك', false) => 2.5,
        ('ن' or 'ي' or 'ق' or 'ل' or 'ح' or 'ع', false) => 1.8,
        ('ح' or 'ط' or 'ك', _) => 1.8,
        _ => 1.3,
    };

    /// <param name="along">From a share of the letter's width, from its right, to a share of the word's.</param>
    private static IEnumerable<StructuralFeature> FeaturesOf(CharacterShape shape, Func<double, double> along)
    {
        var (group, isFinal) = (shape.DotlessGroup, !shape.JoinsNext);
        if (group is 'ا' or 'ل' or 'ط' or 'ك')
        {
            var name = group == 'ك' && !isFinal ? "SK" : "SA";
            yield return new StructuralFeature(FeatureGroup.Stem, name, along(isFinal && group != 'ط' ? 0.2 : 0.5));
        }

        if (group is 'ص' or 'ط' or 'ف' or 'ق' or 'م' or 'ه' or 'و' || (group == 'ع' && shape.JoinsPrevious))
        {
            yield return new StructuralFeature(FeatureGroup.Loop, "L", along(0.35));
        }

        if (isFinal && LegOf(group) is { } leg)
        {
            yield return new StructuralFeature(FeatureGroup.Leg, leg, along(0.6));
        }

        if (shape.Mark.Kind != MarkKind.None)
        {
            yield return StructuralFeature.Dots(shape.Mark.Above, shape.Mark.Count > 1, along(0.5));
        }
    }

    private static string? LegOf(char group) => group switch
    {
        'ر' or 'و' or 'م' => "LR",
        'ح' or 'ع' => "LH",
        'ن' or 'ي' or 'ق' or 'ل' or 'س' or 'ص' => "LN",
        _ => null,
    };
}
