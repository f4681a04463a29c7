using System.Text;
using System.Text.Json;
using Spectre.Console;

namespace ScanStation.Terminal;

/// <summary>Standard output: either one JSON document, or text and tables for a person.</summary>
internal sealed class Output(bool asJson)
{
    public static void Line(string text = "") => Console.WriteLine(Plain(text));

    public static void Line(Message message) => Line($"{message}");

    /// <summary>On standard error, so that it is seen beside JSON too.</summary>
    public static void Tell(IEnumerable<Message> lines)
    {
        foreach (var line in lines)
        {
            Console.Error.WriteLine(Plain($"{line}"));
        }
    }

    public static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>An enum's value as the JSON spells it.</summary>
    public static string Name(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static void Table(string[] headings, IEnumerable<object?[]> rows)
    {
        var table = new Table().Border(TableBorder.Simple);
        table.AddColumns([.. headings.Select(heading => new TableColumn(new Text(heading)))]);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Plain(cell is Enum value ? Name(value) : $"{cell}"))));
        }

        // A file or a pipe has no width, and should get whole lines.
        var console = AnsiConsole.Create(new AnsiConsoleSettings());
        console.Profile.Width = Console.IsOutputRedirected ? 400 : console.Profile.Width;
        console.Write(table);
    }

    /// <summary>Windows consoles start in a code page that has no Arabic.</summary>
    public static void UseUtf8()
    {
        try
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }
        catch (IOException)
        {
            // A service has no console.
        }
    }

    /// <summary>Prints the result as JSON if that was asked for, and otherwise lets the command describe it.</summary>
    public void Show<T>(T result, Action<T> describe)
    {
        if (!asJson)
        {
            describe(result);
            return;
        }

        using var output = new BufferedStream(Console.OpenStandardOutput());
        JsonSerializer.Serialize(output, result, PublicJson.Options);
        output.WriteByte((byte)'\n');
    }

    /// <summary>A file's name may hold control characters, which a terminal would obey.</summary>
    private static string Plain(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));
}
