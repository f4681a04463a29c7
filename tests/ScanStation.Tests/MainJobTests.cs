using System.Text.Json;
using ScanStation.TestStations;

namespace ScanStation.Tests;

/// <summary>The commands as a lab's script runs them.</summary>
public sealed class MainJobTests : IDisposable
{
    private readonly TestStation test = new();

    public void Dispose() => test.Dispose();

    [SkippableFact]
    public void The_demo_leaves_a_kraken_export_and_adds_nothing_when_run_again()
    {
        Needs.SlowTests();
        var demo = Run("demo", "--no-serve").Expect(0);

        Assert.Contains("synthetic", demo.Output);
        Assert.InRange(
            Directory.GetFiles(test.Station.PathOf("exports/kraken"), "*.gt.txt", SearchOption.AllDirectories).Length,
            50,
            5_000);
        Assert.Equal(
            0, Run("demo", "--no-serve", "--json").Expect(0).Json.GetProperty("batch").GetProperty("pages").GetInt32());
        Assert.All(
            Run("writers", "--json").Json.EnumerateArray(),
            writer => Assert.True(writer.GetProperty("synthetic").GetBoolean()));
    }

    [Fact]
    public void Ingest_ends_with_status_3_for_review_and_the_listings_have_their_promised_fields()
    {
        var (writer, serial) = test.NewForm();
        writer.Ticks["gender"] = ["female"];
        var scan = test.Save(writer.Scan(1, turnDegrees: 182));
        File.WriteAllText(test.Folder["scans/torn.tif"], "not a picture");

        var ingest = Run("ingest", test.Folder["scans"]).Expect(3);

        Assert.Contains("Number 2 in the stack (torn.tif): unreadable", ingest.Output);
        Assert.Contains($"Form {serial} lacks page 2", ingest.Output);
        var page = Run("pages", "--json").Json[0];
        Assert.Equal(
            [scan, "1", "accepted", "", serial, "1"],
            Fields(page, "source", "frame", "status", "reason", "writer", "page"));
        Assert.Equal(182, page.GetProperty("turnDegrees").GetDouble(), tolerance: 0.1);
        var sample = Run("samples", "--json").Json[0];
        Assert.Equal(
            [scan, "1", serial, "L01", "ligative", "محراث"],
            Fields(sample, "source", "frame", "writer", "cell", "part", "text"));
        Assert.Equal(4, sample.GetProperty("quad").GetArrayLength());
        Assert.All(
            [.. Fields(sample, "image", "ink"), .. Fields(page, "original")], path => Assert.True(File.Exists(path)));
        var listed = Run("writers", "--json").Json[0];
        Assert.Equal(
            [serial, "False", "female"],
            [.. Fields(listed, "id", "complete"), .. Fields(listed.GetProperty("answers"), "gender")]);
        Assert.Contains("real writers", Run("demo", "--no-serve").Expect(1).Errors);
    }

    [SkippableFact]
    public void Variants_are_printed_in_rotation_across_runs_and_cover_everything()
    {
        Needs.SlowTests();
        Run("forms", "print", "--count", "11", "--out", test.Folder["first.pdf"]).Expect(0);
        Run("forms", "print", "--count", "2", "--no-codes", "--out", test.Folder["second.pdf"]).Expect(0);

        var pages = JsonDocument.Parse(File.ReadAllText(test.Folder["second.layout.json"]))
            .RootElement.GetProperty("pages");
        Assert.Equal([12, 1], pages.EnumerateArray().Select(page => page.GetProperty("variant").GetInt32()).Distinct());
        Assert.Equal(
            """{"variants":12,"missingShapes":[],"missingLigativesPerForm":[],""" +
            """ "missingLigativesPerSet":[],"unwantedLigatives":[]}""".Trim(),
            Run("forms", "coverage", "--json").Expect(0).Output.Trim());
    }

    [SkippableFact]
    public void An_unknown_page_is_read_once_its_form_is_imported_and_edited()
    {
        Needs.SlowTests();
        var form = new Forms.Form("AAAAAA-0001", Variant: 1, HasCode: false);
        var (example, filled) = (test.Save(test.WriterOf(form).Scan(1)), test.Save(test.WriterOf(form).Scan(1, 180)));
        Run("ingest", filled).Expect(3);
        var file = Run("forms", "import", example, "--name", "old", "--json").Expect(0).Json.GetProperty("file")
            .GetString();
        var design = File.ReadAllText(file);

        File.WriteAllText(file, design.Replace("\"L02\"", "\"../L02\""));
        Assert.Contains("the id '../L02'", Run("forms", "load", file).Expect(1).Errors);
        File.WriteAllText(file, design.Replace("\"text\": null", "\"text\": \"غزال\""));
        Run("forms", "load", file).Expect(0);

        Assert.Equal(
            Enumerable.Repeat("غزال", 4),
            Run("samples", "--json").Json.EnumerateArray().SelectMany(sample => Fields(sample, "text")));
    }

    [Theory]
    [InlineData("There is no file or folder", "ingest", "nowhere")]
    [InlineData("The count must be from 1", "forms", "print", "--count", "0", "--out", "f.pdf")]
    [InlineData("There is no file", "forms", "coverage", "--prompts", "nowhere.csv")]
    public void A_refusal_is_status_1_with_its_cause_and_nothing_on_standard_output(
        string cause, params string[] arguments)
    {
        var result = Run([.. arguments, "--json"]).Expect(1);

        Assert.StartsWith(cause, result.Errors);
        Assert.Empty(result.Output.Trim());
    }

    private static string[] Fields(JsonElement row, params string[] names) =>
        [.. names.Select(name => $"{row.GetProperty(name)}")];

    private ProgramResult Run(params string[] arguments) =>
        ChildProgram.ScanStation([.. arguments, "--data", test.Station.Folder]).Finish();
}
