using Microsoft.Data.Sqlite;
using ScanStation.Handwriting;
using ScanStation.Store.Gating;
using ScanStation.Store.Records;

namespace ScanStation.Store;

/// <summary>Two forms whose hands are so alike that one person may have written both.</summary>
internal sealed record LinkProposal(string Writer, string Other, double Likeness);

/// <summary>
/// Tells which forms are one person's: those that were linked by a decision, or printed for them. Nothing is stored
/// but those, so an undo or a merge counts at once.
/// </summary>
internal sealed class People
{
    /// <summary>Of a decision that links two forms. No cell and no field has this name.</summary>
    public const string Subject = "=person";

    // On real forms, halves of one person's form reach this nine times in ten, and two people's one time in 150.
    private const double LeastLikeness = 0.45;

    private const string JudgedSql = """
        SELECT p.WriterId, d.Value ->> 'writer', d.Value ->> 'isSame' FROM Decisions d JOIN Pages p ON p.Id = d.PageId
        WHERE d.Kind = 'person' AND d.UndoneAt IS NULL AND p.WriterId IS NOT NULL ORDER BY d.Sequence
        """;

    private const string HandsSql = """
        SELECT WriterId, DesignId || '/' || Number, Hand FROM Pages
        WHERE Status = 'accepted' AND Hand IS NOT NULL ORDER BY Id
        """;

    private readonly Dictionary<(string, string), bool> judged = [];
    private readonly Dictionary<string, List<string>> forms = [];

    private People(SqliteConnection connection)
    {
        var printed = connection.Rows("SELECT Serial, SamePersonAs FROM PrintedForms WHERE SamePersonAs IS NOT NULL")
            .ToDictionary(row => row.GetString(0), row => row.GetString(1));
        foreach (var (serial, first) in printed)
        {
            judged[PairOf(serial, first)] = true;
        }

        foreach (var row in connection.Rows(JudgedSql))
        {
            judged[PairOf(row.GetString(0), row.GetString(1))] = row.GetBoolean(2);
        }

        // A form that was printed later does not move its person to another split.
        foreach (var (one, other) in judged.Where(pair => pair.Value).Select(pair => pair.Key))
        {
            List<string> joined =
                [.. FormsOf(one).Union(FormsOf(other)).Order(StringComparer.Ordinal).OrderBy(printed.ContainsKey)];
            joined.ForEach(form => forms[form] = joined);
        }
    }

    /// <summary>The forms of each person who has several.</summary>
    public IEnumerable<List<string>> Linked => forms.Values.Distinct();

    public static People Read(SqliteConnection connection) => new(connection);

    /// <summary>The hand of each accepted page that has one, of the writers whose consent stands.</summary>
    public static List<(string Writer, string Page, float[] Hand)> HandsIn(SqliteConnection connection)
    {
        var gate = Gate.Read(connection);
        var pages = connection
            .Rows(HandsSql)
            .Select(row => (Writer: row.GetString(0), Page: row.GetString(1), Hand: row.GetFieldValue<byte[]>(2)))
            .Where(page => gate.On(page.Writer).IsCounted)
            .ToList();
        var hands = Hand.Compared(pages.ConvertAll(page => (page.Page, page.Hand)));
        return [.. pages.Zip(hands, (page, hand) => (page.Writer, page.Page, hand))];
    }

    /// <summary>
    /// Whether a form is whole and has several pages, of which some could not be held against the rest.
    /// </summary>
    public static bool IsUnchecked(SqliteConnection connection, string writerId) => connection.Any(
        """
        SELECT 1 FROM Writers w CROSS JOIN Pages ON WriterId = w.Id
        WHERE w.Id = $1 AND IsComplete AND PageCount > 1 AND Status = 'accepted' AND HandRival IS NULL
        """,
        writerId);

    /// <summary>A person goes by the id of their first form.</summary>
    public string Of(string writerId) => FormsOf(writerId)[0];

    public List<string> FormsOf(string writerId) => forms.GetValueOrDefault(writerId) ?? [writerId];

    public List<string> OtherFormsOf(string writerId) => [.. FormsOf(writerId).Except([writerId])];

    /// <summary>Each two forms that were said to be one person's. The others of a person follow from those.</summary>
    public List<(string One, string Other)> LinksOf(string writerId) =>
        [.. judged.Where(pair => pair.Value && Of(pair.Key.Item1) == Of(writerId)).Select(pair => pair.Key)];

    /// <summary>The questions to which a person's forms give different answers.</summary>
    public List<string> DisagreementsOf(SqliteConnection connection, string writerId) => connection.Texts(
        """
        SELECT Field FROM Answers JOIN Pages ON Pages.Id = PageId
        WHERE Status = 'accepted' AND WriterId IN (SELECT value FROM json_each($1))
        GROUP BY Field HAVING count(DISTINCT Answers.Value) > 1
        """,
        StoredJson.Write(FormsOf(writerId)));

    /// <summary>
    /// Each form's nearest other, where that is near and nobody has judged the pair. The nearest come first.
    /// </summary>
    public List<LinkProposal> Proposals(List<(string Writer, string Page, float[] Hand)> pages)
    {
        var hands = pages.GroupBy(page => page.Writer, page => page.Hand)
            .Select(form => (Writer: form.Key, Hand: Hand.Joined(form))).ToList();
        if (hands.Count < 2 * Hand.FewestAlike)
        {
            return [];
        }

        // Among more writers, some are more alike by chance.
        var least = LeastLikeness + 0.1 * Math.Log10(Math.Max(1, hands.Count / 15.0));
        IEnumerable<LinkProposal> NearestTo((string Writer, float[] Hand) own) => hands
            .Select(other => (other.Writer, Likeness: Hand.Likeness(own.Hand, other.Hand)))
            .Where(other => other.Likeness >= least && Of(other.Writer) != Of(own.Writer))
            .Where(other => !judged.ContainsKey(PairOf(own.Writer, other.Writer)))
            .OrderByDescending(other => other.Likeness)
            .Take(1)
            .Select(other => new LinkProposal(own.Writer, other.Writer, Math.Round(other.Likeness, 2)));

        return [.. hands.AsParallel().AsOrdered().SelectMany(NearestTo).AsSequential()
            .DistinctBy(one => PairOf(one.Writer, one.Other)).OrderByDescending(one => one.Likeness)];
    }

    private static (string, string) PairOf(string one, string other) =>
        string.CompareOrdinal(one, other) < 0 ? (one, other) : (other, one);
}
