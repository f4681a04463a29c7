using System.CommandLine;
using ScanStation.Review;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class PeopleCommands
{
    private static readonly Argument<string> One = new("ID") { Description = "A writer" };
    private static readonly Argument<string> Other = new("OTHER") { Description = "Another writer" };

    public static Command[] All() =>
    [
        new Command("link", "Say that two forms are one person's") { One, Other }.Runs(
            context => Link(context, isSame: true)),
        new Command("unlink", "Say that they are two people's") { One, Other }.Runs(
            context => Link(context, isSame: false)),
        new Command("proposals", "List the forms that look like one person's").Runs(Propose),
    ];

    private static void Link(CommandContext context, bool isSame)
    {
        new PageDesk(context.Station).Link(context.Required(One), context.Required(Other), isSame);
        using var connection = PlainSql.Connect(context.Station);
        var people = People.Read(connection);
        var forms = people.FormsOf(context.Required(One));
        var disagreements = people.DisagreementsOf(connection, forms[0]);
        context.Output.Show(new { Person = forms[0], forms, disagreements }, _ =>
        {
            Output.Line($"Person {forms[0]} has the forms {string.Join(", ", forms)}.");
            if (disagreements.Count > 0)
            {
                Output.Line(Say.AnswersDisagree(Message.List(disagreements)));
            }
        });
    }

    private static void Propose(CommandContext context)
    {
        using var connection = PlainSql.Connect(context.Station);
        context.Output.Show(
            People.Read(connection).Proposals(People.HandsIn(connection)),
            all => Output.Table(
                ["Writer", "Other", "Likeness"], all.Select(object?[] (one) => [one.Writer, one.Other, one.Likeness])));
    }
}
