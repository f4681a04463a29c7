using System.CommandLine;
using ScanStation.Access;
using ScanStation.Terminal;
using Spectre.Console;

namespace ScanStation.Commands;

internal static class UsersCommand
{
    private static readonly Argument<string> Name =
        new("NAME") { Description = "As the history of decisions shows it" };

    private static readonly CommandOption<Role> RoleOption =
        new("--role staff|manager", "Staff scan and review. Managers also print, download and withdraw")
        {
            Required = true,
        };

    public static Command Create() => new("users", "Give each person a password and a role for the station's pages")
    {
        new Command("set", "Add a person, or change their password and role. The password is read from standard input")
        {
            Name, RoleOption,
        }.Runs(Set),
        new Command("remove", "Take a person's access away. Their decisions stay") { Name }.Runs(Remove),
        new Command("list", "List the people and their roles").Runs(List),
    };

    private static void Set(CommandContext context)
    {
        var password = Console.IsInputRedirected ? ReadPiped() : AskTwice();
        new Accounts(context.Station).Set(context.Required(Name), context.Required(RoleOption), password);
        List(context);
    }

    private static void Remove(CommandContext context)
    {
        new Accounts(context.Station).Remove(context.Required(Name));
        List(context);
    }

    private static void List(CommandContext context)
    {
        var people = new Accounts(context.Station).All().ConvertAll(account => new { account.Name, account.Role });
        context.Output.Show(people, _ => Output.Table(
            ["Name", "Role"], people.Select(object?[] (person) => [person.Name, person.Role])));
    }

    private static string ReadPiped()
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        return input.ReadLine() ?? "";
    }

    private static string AskTwice()
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        var password = console.Prompt(new TextPrompt<string>("Password:").Secret());
        return password == console.Prompt(new TextPrompt<string>("Again:").Secret())
            ? password
            : throw new StationException(Say.PasswordsDiffer);
    }
}
