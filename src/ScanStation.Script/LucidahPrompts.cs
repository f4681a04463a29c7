namespace ScanStation.Script;

/// <summary>
/// The built-in prompts, designed by the rules of Elarian et al., "LUCIDAH", Section IV. The wording is our own.
/// </summary>
internal static class LucidahPrompts
{
    public const int VariantCount = 12;

    /// <summary>Fifty shapes occur only at the end of a word, so all words but one end in a different shape.</summary>
    private const string Story =
        "حلم أخي رؤوف بإجازة مليئة بالمفاجآت، " +
        "فاستيقظ قبل بزوغ الشمس، ونهض ليخرج مع أصدقائه ويبحث عن شاطئ هادئ نظيف. " +
        "وإذ بلغ كوخ شيخ بسيط يصلح ثقوب زورق تحت ظلال الغصون، " +
        "جاءه غلام ضاحك بطبق حمص وبكؤوس شاي مثلج منعش، " +
        "فأمضى آنذاك أعجب أسبوع.";

    /// <summary>The plainest letter that puts the next one into its middle shape.</summary>
    private const string Carrier = "ب";

    private static readonly string[] IsolatedCharacters = ["ث", "ح", "ش", "ص", "ض", "ط", "ظ", "ى"];

    /// <summary>Words for the ligatives that cannot stand alone. The first that holds a ligative is taken.</summary>
    private static readonly string[] Words =
    [
        // Any letter before a middle Heh
        "بهو", "تهب", "بثها", "نهر", "يهب", "مائها", "جهد", "روحها", "نسخها", "سهل", "شهد", "صهر", "أرضها",
        "طهو", "ظهر", "عهد", "صاغها", "فهد", "قهوة", "كهف", "لهب", "مهد", "مياهها", "معها", "بلغها", "وجهها",

        // After a middle Ain, Ghain or Heh
        "تعجب", "نعم", "يعصر", "بعض", "معطف", "يعظ", "نغمة", "مغص", "يغض", "ضغط", "يغظ",
        "نهج", "سهم", "يهصر", "نهض", "مهطع", "يبهظ", "جهز",

        // A middle tooth before a final Reh, Zain or Noon
        "صبر", "متر", "نثر", "سنرى", "خير", "بئر", "خبز", "يعتز", "كنز", "ميزة", "مئزر",
        "لبن", "متن", "بحثن", "سنن", "عين", "يئن",
    ];

    /// <summary>
    /// Pairs that are rude words in some dialect, and what is asked in their place. No Arabic word has a Tah beside a
    /// Zah, so meaningless letters surround those.
    /// </summary>
    private static readonly Dictionary<string, string> InPlaceOfRude = new()
    {
        ["كص"] = "نكص",
        ["مص"] = "حمص",
        ["فص"] = "قفص",
        ["خص"] = "يخص",
        ["شخ"] = "شخص",
        ["كخ"] = "كخيط",
        ["خخ"] = "ضخخنا",
        ["بظ"] = "بظلها",
        ["طظ"] = "نطظن",
        ["ظط"] = "نظطن",
    };

    public static PromptSet Default { get; } = new(LigativeVariants(), [Story], IsolatedCharacters);

    /// <summary>
    /// Each dotless group has the same cell on every variant, and its members take turns in it.
    /// A group with more members than there are variants gets more cells.
    /// </summary>
    private static IReadOnlyList<string>[] LigativeVariants()
    {
        var groups = Ligatives.All()
            .DistinctBy(ReductionModel.OneShape.Reduce)
            .GroupBy(ReductionModel.DotlessOneShape.Reduce, PromptFor)
            .Select(group => group.ToList())
            .ToList();
        return
        [
            .. Enumerable.Range(0, VariantCount)
                .Select(variant => groups.SelectMany(members => Turn(members, variant)).ToList()),
        ];
    }

    private static IEnumerable<string> Turn(List<string> members, int variant)
    {
        var cells = (members.Count + VariantCount - 1) / VariantCount;
        return Enumerable.Range(variant * cells, cells).Select(turn => members[turn % members.Count]);
    }

    private static string PromptFor(Bigram pair)
    {
        var letters = $"{pair.First.Character}{pair.Second.Character}";
        if (pair.StandsAlone)
        {
            return InPlaceOfRude.GetValueOrDefault(letters, letters);
        }

        // Arabic roots never put some pairs together, such as Ain and Hah. A meaningless tooth leads into those.
        return Words.FirstOrDefault(word => Holds(word, pair)) ?? Carrier + letters;
    }

    private static bool Holds(string word, Bigram pair) => Ligatives.In(ArabicText.Parse(word))
        .Any(found => ReductionModel.OneShape.Reduce(found.Bigram) == ReductionModel.OneShape.Reduce(pair));
}
