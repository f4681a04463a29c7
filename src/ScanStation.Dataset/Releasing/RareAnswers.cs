using ScanStation.Dataset.Exports.Selection;

namespace ScanStation.Dataset.Releasing;

/// <summary>
/// Finds the answers to leave out so that nobody can be picked out by the rest. The fewest cannot be found in
/// reasonable time, so each rare set joins the set that costs least.
/// </summary>
internal static class RareAnswers
{
    // A writer among fewer than this many with the same answers may be picked out by them.
    public const int SmallestCrowd = 3;

    /// <summary>How many people share their answers with too few others.</summary>
    public static int PeopleAtRisk(IEnumerable<ExportWriter> forms) =>
        CrowdsOf(forms).Where(crowd => crowd.IsRare && crowd.Answers.Count > 0).Sum(crowd => crowd.People.Count);

    public static HashSet<(string Writer, string Field)> ToHide(IReadOnlyList<ExportWriter> forms)
    {
        var crowds = CrowdsOf(forms);
        while (crowds.Count > 1 && crowds.Where(crowd => crowd.IsRare).MaxBy(crowd => crowd.Answers.Count) is { } rare)
        {
            crowds.Remove(rare);
            var other = crowds.MinBy(other => CostPerPersonSaved(rare, other))!;
            var joining = other.People.GetRange(0, HowManyJoin(rare, other));
            other.People.RemoveRange(0, joining.Count);
            crowds.RemoveAll(crowd => crowd.People.Count == 0);
            crowds.Add(new Crowd([.. rare.Answers.Intersect(other.Answers)], [.. rare.People, .. joining]));
            crowds = Merged(crowds);
        }

        var shown = crowds.Where(crowd => !crowd.IsRare)
            .SelectMany(crowd => crowd.People, (crowd, person) => (person, crowd.Answers))
            .ToDictionary();
        return
        [
            .. from form in forms
               from answer in AnswersOf(form).Except(shown.GetValueOrDefault(form.Person, []))
               select (form.Id, answer.Field),
        ];
    }

    // A large crowd lends only as many as are needed.
    private static int HowManyJoin(Crowd rare, Crowd other)
    {
        var needed = SmallestCrowd - rare.People.Count;
        return other.People.Count - needed >= SmallestCrowd ? needed : other.People.Count;
    }

    private static double CostPerPersonSaved(Crowd rare, Crowd other)
    {
        var shared = rare.Answers.Count(other.Answers.Contains);
        var lost = rare.People.Count * (rare.Answers.Count - shared)
            + HowManyJoin(rare, other) * (other.Answers.Count - shared);
        return (double)lost / (rare.People.Count + (other.IsRare ? other.People.Count : 0));
    }

    private static IEnumerable<(string Field, string Value)> AnswersOf(ExportWriter form) =>
        form.Answers.Where(answer => answer.Value is not null).Select(answer => (answer.Key, answer.Value!));

    // A person's forms are linked, so only what all of them say counts as the person's answer.
    private static List<Crowd> CrowdsOf(IEnumerable<ExportWriter> forms) => Merged(
        from person in forms.GroupBy(form => form.Person)
        select new Crowd([.. person.Select(AnswersOf).Aggregate((all, own) => all.Intersect(own))], [person.Key]));

    private static List<Crowd> Merged(IEnumerable<Crowd> crowds) =>
    [
        .. crowds.GroupBy(crowd => crowd.Answers, HashSet<(string, string)>.CreateSetComparer())
            .Select(same => new Crowd(same.Key, [.. same.SelectMany(crowd => crowd.People)])),
    ];

    private sealed record Crowd(HashSet<(string Field, string Value)> Answers, List<string> People)
    {
        public bool IsRare => People.Count < SmallestCrowd;
    }
}
