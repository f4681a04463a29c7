namespace ScanStation.Handwriting.Structure;

/// <summary>The kinds of feature, in the order of the groups in which the paper lists a word's.</summary>
internal enum FeatureGroup
{
    Stem,
    Loop,
    Leg,
    DotsAbove,
    DotsBelow,
}

/// <summary>
/// A loop, stem, leg or group of dots, as in "Structural features of handwritten Arabic words", Table I.
/// </summary>
/// <param name="Name">Its code without the position, such as <c>SA</c> for the stem of an Alef.</param>
/// <param name="Along">Its place from the word's right end (0) to its left (1).</param>
internal readonly record struct StructuralFeature(FeatureGroup Group, string Name, double Along)
{
    /// <summary>The beginning and the end of a word are its first and last quarters.</summary>
    public string Code => Name + (Along < 0.25 ? "B" : Along > 0.75 ? "E" : "M");

    public static StructuralFeature Dots(bool isAbove, bool isSeveral, double along) => new(
        isAbove ? FeatureGroup.DotsAbove : FeatureGroup.DotsBelow,
        $"{(isSeveral ? 2 : 1)}P{(isAbove ? 'U' : 'D')}",
        along);

    /// <summary>One word's codes: group by group, and from right to left within each.</summary>
    public static IEnumerable<string> Sequence(IEnumerable<StructuralFeature> features) =>
        features.OrderBy(feature => feature.Group).ThenBy(feature => feature.Along).Select(feature => feature.Code);
}
