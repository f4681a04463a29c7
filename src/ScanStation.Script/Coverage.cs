namespace ScanStation.Script;

/// <param name="Variant">Counted from 1.</param>
internal sealed record MissingLigative(int Variant, string Ligative);

internal sealed record UnwantedLigative(string Word, string Ligative);

/// <summary>
/// What a design lacks by the criteria of Elarian et al., "LUCIDAH", Table IX. Shapes and pairs are written with a
/// tatweel on each joined side. The property names are those of the JSON that <c>forms coverage</c> prints.
/// </summary>
/// <param name="MissingShapes">Character shapes in neither the unligative nor the isolated part.</param>
/// <param name="MissingLigativesPerForm">Ligatives of the dotless one-shape model that a variant lacks.</param>
/// <param name="MissingLigativesPerSet">Ligatives of the one-shape model that no variant holds.</param>
/// <param name="UnwantedLigatives">Partio-ligatives in the unligative part.</param>
internal sealed record Coverage(
    int Variants,
    IReadOnlyList<string> MissingShapes,
    IReadOnlyList<MissingLigative> MissingLigativesPerForm,
    IReadOnlyList<string> MissingLigativesPerSet,
    IReadOnlyList<UnwantedLigative> UnwantedLigatives)
{
    public static Coverage Of(PromptSet prompts, PartioTable? partio = null)
    {
        // A design without a ligative part still prints one kind of form, which lacks every ligative.
        var variants = prompts.LigativeVariants.DefaultIfEmpty([]).Select(texts => PairsIn(texts, partio)).ToList();
        var missingPerForm =
            from variant in variants.Index()
            from pair in Lacking(variant.Item, ReductionModel.DotlessOneShape, partio)
            select new MissingLigative(variant.Index + 1, pair);

        return new Coverage(
            variants.Count,
            [.. LackingShapes(prompts.Unligative.Concat(prompts.Isolated))],
            [.. missingPerForm],
            [.. Lacking(variants.SelectMany(pairs => pairs), ReductionModel.OneShape, partio)],
            [.. Unwanted(prompts.Unligative, partio).Distinct()]);
    }

    private static List<Bigram> PairsIn(IEnumerable<string> texts, PartioTable? partio) =>
        [.. texts.SelectMany(text => Ligatives.In(ArabicText.Parse(text), partio)).Select(found => found.Bigram)];

    private static IEnumerable<string> LackingShapes(IEnumerable<string> texts)
    {
        var present = texts.SelectMany(text => ArabicText.Parse(text).Letters).Select(letter => letter.CharacterShape);
        return Alphabet.Shapes.Except(present).Select(shape => shape.ToString());
    }

    private static IEnumerable<string> Lacking(IEnumerable<Bigram> held, ReductionModel model, PartioTable? partio) =>
        Ligatives.All(partio).ExceptBy(held.Select(model.Reduce), model.Reduce).Select(pair => pair.ToString());

    private static IEnumerable<UnwantedLigative> Unwanted(IEnumerable<string> texts, PartioTable? partio) =>
        from text in texts
        from word in ArabicText.Parse(text).Words
        from ligative in Ligatives.In(word, partio)
        where ligative.Kind == LigativeKind.Partio
        select new UnwantedLigative(word.Text, ligative.Bigram.ToString());
}
