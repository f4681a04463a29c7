using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>
/// Conditions of the form FIELD=VALUE,VALUE, which a writer must all meet. An empty value is no answer.
/// </summary>
internal sealed class WriterFilter
{
    private readonly List<(string Field, string[] Values)> conditions;

    /// <summary>Refuses a field or an answer that no form has, since a slip would export nobody.</summary>
    public WriterFilter(IEnumerable<string> where, IEnumerable<Design> designs)
    {
        conditions = [.. where.Select(Parse)];
        var known = BuiltInWording.Questions.Append(BuiltInWording.ConsentQuestion)
            .SelectMany(question => question.Options, (question, option) => (question.Field, option.Value))
            .Concat(designs.SelectMany(design => design.Pages)
                .SelectMany(page => page.Choices, (_, choice) => (choice.Field, choice.Value)))
            .Concat([("synthetic", "yes"), ("synthetic", "no")])
            .Distinct()
            .ToLookup(choice => choice.Item1, choice => choice.Item2);
        foreach (var (field, values) in conditions.Where(condition => condition.Field != "writer"))
        {
            if (!known.Contains(field))
            {
                var fields = string.Join(", ", known.Select(group => group.Key));
                throw new StationException(Say.NoSuchWriterField(field, fields));
            }

            if (values.Except([.. known[field], ""]).FirstOrDefault() is { } value)
            {
                var answers = string.Join(", ", known[field]);
                throw new StationException(Say.NoSuchAnswer(value, field, answers));
            }
        }
    }

    public bool Admits(ListedWriter writer) =>
        conditions.TrueForAll(condition => condition.Values.Contains(ValueOf(writer, condition.Field)));

    private static string ValueOf(ListedWriter writer, string field) => field switch
    {
        "writer" => writer.Id,
        "synthetic" => writer.Synthetic ? "yes" : "no",
        _ => writer.Answers.GetValueOrDefault(field) ?? "",
    };

    private static (string Field, string[] Values) Parse(string condition) =>
        condition.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } field, var values]
            ? (field, values.Split(',', StringSplitOptions.TrimEntries))
            : throw new StationException(Say.BadWriterFilter(condition));
}
