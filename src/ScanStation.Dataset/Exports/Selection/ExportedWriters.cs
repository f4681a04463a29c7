using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Store.Designs;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset.Exports.Selection;

/// <param name="Answers">Without the consent, which everybody here has given if they were asked.</param>
internal sealed record ExportWriter(
    string Id, string Split, bool Synthetic, IReadOnlyDictionary<string, string?> Answers)
{
    private const int LongestName = 40;

    /// <summary>Shared by the forms of one person.</summary>
    public string Person { get; init; } = Id;

    /// <summary>
    /// Names its files in the export's bookkeeping. A writer who is in several splits has one for each.
    /// </summary>
    public string Part { get; init; } = NameOf(Id);

    public static string NameInPart(string part) => part.Split('.')[0];

    /// <summary>The name in paths: the id, unless a person chose one that is not safe on every system.</summary>
    public static string NameOf(string id)
    {
        var isPlain = id.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c) || c == '-');
        var isDevice = id is "CON" or "PRN" or "AUX" or "NUL" or ['C', 'O', 'M', _] or ['L', 'P', 'T', _];
        return isPlain && !isDevice && id is { Length: <= LongestName } and [not '-', ..] ? id : Serial.Of(id, 12);
    }
}

/// <summary>What stands for a writer's consent: a box that was read, the lab's statement, or nothing.</summary>
internal sealed record ConsentBasis(bool IsRead, string? Statement);

/// <summary>The writers whose samples may be exported, in order of id, and a count of the others.</summary>
internal sealed record ExportedWriters(IReadOnlyList<ExportWriter> Writers, Omissions LeftOut)
{
    public required TextSplits Texts { get; init; }

    /// <summary>By the writers' ids.</summary>
    public required IReadOnlyDictionary<string, ConsentBasis> Consent { get; init; }

    public static ExportedWriters Of(Station station, ExportOptions options)
    {
        using var db = station.OpenDb();
        var statements = db.Designs.Select(design => new { design.Id, design.ConsentStatement })
            .ToDictionary(design => design.Id, design => design.ConsentStatement);
        var designs = statements.Keys.Select(station.Designs.Get);
        var filter = new WriterFilter(options.Where, designs);
        var splits = SplitScheme.Parse(options.Splits);
        var writers = new List<ExportWriter>();
        var leftOut = new Omissions();
        var consent = new Dictionary<string, ConsentBasis>();
        foreach (var writer in Listing.Writers(station))
        {
            if (Obstacle(writer, filter) is { } reason)
            {
                leftOut.Note(reason);
                continue;
            }

            var answers = writer.Answers
                .Where(answer => !options.NoAnswers && answer.Key != Choice.ConsentField)
                .ToDictionary(
                    answer => answer.Key,
                    answer => options.Release?.Hides(writer.Id, answer.Key) == true ? null : answer.Value);
            var exported = new ExportWriter(writer.Id, splits.Of(writer.Person), writer.Synthetic, answers)
            {
                Person = writer.Person,
            };
            ExportWriter In(string split) => exported with { Split = split, Part = $"{exported.Part}.{split}" };
            writers.AddRange(options.SameWriters ? splits.Names.Select(In) : [exported]);
            var isRead = writer.Answers.ContainsKey(Choice.ConsentField);
            consent[writer.Id] = new ConsentBasis(isRead, isRead ? null : statements.GetValueOrDefault(writer.Design));
        }

        var prompts = options.SameWriters ? PromptsIn(db, options.Parts)
            : options.UnseenTexts ? PromptsIn(db, options.Parts).Except(DealtTexts.All(db.Connection))
            : null;
        return new ExportedWriters(WithSameFields(writers), leftOut)
        {
            Consent = consent,
            Texts = new TextSplits(splits, prompts, options.SameWriters ? [] : SplitsOfDealtTexts(db, writers)),
        };
    }

    /// <summary>Whether all of them are still there, and may still go out.</summary>
    public bool StillHolds(Station station)
    {
        using var connection = PlainSql.Connect(station);
        var (gate, present) = (Gate.Read(connection), connection.Texts("SELECT Id FROM Writers").ToHashSet());
        return Writers.All(writer => present.Contains(writer.Id) && gate.On(writer.Id).MayGoOut);
    }

    private static Dictionary<string, List<string>> SplitsOfDealtTexts(StationDb db, List<ExportWriter> writers)
    {
        var splits = writers.ToDictionary(writer => writer.Id, writer => writer.Split);
        return DealtTexts.WithForms(db.Connection)
            .Where(dealt => splits.ContainsKey(dealt.Serial))
            .GroupBy(dealt => dealt.Text, dealt => splits[dealt.Serial])
            .ToDictionary(text => text.Key, text => text.Distinct().ToList());
    }

    private static List<string> PromptsIn(StationDb db, IReadOnlyList<Part> parts) =>
    [
        .. from cell in db.Samples.Select(sample => new { sample.Part, sample.Prompt }).Distinct().ToList()
           where cell.Prompt is not null && (parts.Count == 0 || parts.Contains(cell.Part))
           select cell.Prompt,
    ];

    /// <summary>Tables need the same columns for all, where designs ask different questions.</summary>
    private static List<ExportWriter> WithSameFields(List<ExportWriter> writers)
    {
        var fields = writers.SelectMany(writer => writer.Answers.Keys).Distinct().ToList();
        return writers.ConvertAll(writer => writer.Answers.Count == fields.Count
            ? writer
            : writer with { Answers = fields.ToDictionary(field => field, writer.Answers.GetValueOrDefault) });
    }

    private static Omission? Obstacle(ListedWriter writer, WriterFilter filter) => writer.HeldBecause switch
    {
        [] => filter.Admits(writer) ? null : Omission.FilteredForm,
        [HoldKind.Withdrawn, ..] => Omission.Withdrawn,
        [.., HoldKind.Incomplete] => Omission.IncompleteForm,
        [HoldKind.Refused or HoldKind.NoConsent or HoldKind.ConsentInDoubt, ..] => Omission.NoConsent,
        _ => Omission.HeldForm,
    };
}
