namespace ScanStation.Handwriting.Hands;

/// <summary>The hands of one form's pages, by their numbers.</summary>
/// <param name="Stack">Forms of one stack may have exchanged a page. Null for a form whose pages have codes.</param>
internal sealed record FormHands(string Writer, string? Stack, SortedDictionary<int, float[]> Pages)
{
    /// <summary>The hue of each page's ink.</summary>
    public Dictionary<int, Vector3> Pens { get; init; } = [];
}

/// <summary>Some pages of a form that are in another hand than the rest.</summary>
/// <param name="Rival">The form that has the page which belongs here, if any does.</param>
internal sealed record StrayPages(FormHands Form, IReadOnlyList<int> Numbers, FormHands? Rival);

/// <summary>
/// Finds the forms of one design that are not one person's, by how well its other forms hang together.
/// </summary>
internal sealed class MixedForms
{
    // Where a page is usually less like the rest of its form than this, it tells nothing.
    private const double LeastUsualFit = 0.25;

    // Two pages together must fit this much better after an exchange, and each this much worse than usual before it.
    private const double LeastGain = 0.25;
    private const double LeastShortfall = 0.1;

    // Without a rival to compare with, the shortfall must be plain, also against the usual spread.
    private const double PlainShortfall = 0.35;
    private const double PlainDeviations = 3;

    // One person's paragraph may be that unlike their single words, so in the same pen it must be plainer still.
    private const double SamePenFactor = 1.4;
    private const double OtherPenDistance = 0.2;

    private readonly List<FormHands> forms;
    private readonly Dictionary<string, (double Median, double Deviation)> usual;

    public MixedForms(List<FormHands> forms)
    {
        this.forms = forms;
        usual = forms.SelectMany(form => PartsOf(form).Select(part => (Key: KeyOf(part), Fit: Fit(form, part, form))))
            .GroupBy(part => part.Key, part => part.Fit)
            .Where(fits => fits.Count() >= Hand.FewestAlike && Median(fits) >= LeastUsualFit)
            .ToDictionary(fits => fits.Key, fits => SpreadOf([.. fits]));
    }

    public bool CanJudge(FormHands form, int page) => form.Pages.Count > 1 && usual.ContainsKey(KeyOf([page]));

    public List<StrayPages> Among(List<FormHands> suspects)
    {
        var found = new List<StrayPages>();
        bool IsFree(FormHands form) => !found.Exists(stray => stray.Form == form);

        foreach (var (one, other, page, _) in Exchanges(suspects).OrderByDescending(exchange => exchange.Gain))
        {
            found.AddRange(IsFree(one) && IsFree(other) ? [new(one, [page], other), new(other, [page], one)] : []);
        }

        var strangers = from form in suspects.FindAll(IsFree)
                        from part in PartsOf(form).Where(part => IsPlainlyStrange(form, part))
                            .OrderBy(part => Fit(form, part, form)).Take(1)
                        let rest = form.Pages.Keys.Except(part).ToArray()
                        select new StrayPages(form, rest.Length < part.Length ? rest : part, Rival: null);
        return [.. found, .. strangers];
    }

    /// <summary>A form's pages from each on, and each page by itself.</summary>
    private static IEnumerable<int[]> PartsOf(FormHands form)
    {
        int[] numbers = [.. form.Pages.Keys];
        var later = Enumerable.Range(1, Math.Max(0, numbers.Length - 1)).Select(first => numbers[first..]);
        return later.Concat(numbers.SkipLast(1).Select(number => new[] { number }));
    }

    private static string KeyOf(int[] part) => string.Join(' ', part);

    /// <summary>How like some pages of one form are to the other pages of a form.</summary>
    private static double Fit(FormHands source, int[] part, FormHands form)
    {
        var likenesses = from own in part
                         from other in form.Pages.Keys.Except(part)
                         select Hand.Likeness(source.Pages[own], form.Pages[other]);
        return likenesses.Average();
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    private static (double Median, double Deviation) SpreadOf(List<double> fits)
    {
        const double deviationsPerMedian = 1.48;
        var median = Median(fits);
        var deviation = deviationsPerMedian * Median(fits.ConvertAll(fit => Math.Abs(fit - median)));

        // A few forms often agree by chance, so their spread is taken to be wider than it seems.
        return (median, Math.Max(deviation, PlainShortfall / Math.Sqrt(fits.Count)));
    }

    private bool IsPlainlyStrange(FormHands form, int[] part)
    {
        if (!usual.TryGetValue(KeyOf(part), out var fits))
        {
            return false;
        }

        var plain = Math.Max(PlainShortfall, PlainDeviations * fits.Deviation);
        return fits.Median - Fit(form, part, form) > plain * (IsInOtherPen(form, part) ? 1 : SamePenFactor);
    }

    private static bool IsInOtherPen(FormHands form, int[] part)
    {
        var distances = from own in part
                        from other in form.Pages.Keys.Except(part)
                        select Vector3.Distance(form.Pens.GetValueOrDefault(own), form.Pens.GetValueOrDefault(other));
        return distances.All(distance => distance > OtherPenDistance);
    }

    private IEnumerable<(FormHands One, FormHands Other, int Page, double Gain)> Exchanges(List<FormHands> suspects) =>
        from one in suspects
        from page in one.Pages.Keys
        where one.Stack is not null && CanJudge(one, page)
        let expected = usual[KeyOf([page])].Median
        let own = Fit(one, [page], one)
        where own < expected - LeastShortfall
        from other in forms
        where other != one && other.Stack == one.Stack && other.Pages.ContainsKey(page) && CanJudge(other, page)
        let before = own + Fit(other, [page], other)
        let after = Fit(one, [page], other) + Fit(other, [page], one)
        where before < 2 * (expected - LeastShortfall) && after > expected && after - before > LeastGain
        select (one, other, page, after - before);
}
