using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Dataset.Releasing;
using ScanStation.Forms.Printing;
using ScanStation.Store;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

public sealed class ReleaseTests : IDisposable
{
    private static readonly ReleaseOrder Order = new("1.0", "Ours", "cc by 4.0", ["Family, Given", "A lab"], new());

    private readonly Collected held = new();

    private Releases Releases => new(held.Station);

    public void Dispose() => held.Dispose();

    [Fact]
    public void Every_file_has_its_checksum_and_the_bytes_outlast_later_decisions()
    {
        Releases.Create(Order);
        var before = Zip("1.0");
        held.Desk.CorrectText(held.Sample(held.Alone, "L01").Id, "بحر");
        Releases.Create(Order with { Version = "1.1" });

        var files = Collected.FilesIn(Unpack("1.0"));
        Assert.Equal(before, Zip("1.0"));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(before)), Releases.All()[1].Sha256);
        Assert.True(files.Remove("SHA256SUMS"));
        Assert.Equal(files.Select(file => $"{file.Value}  {file.Key}"), Lines("1.0", "SHA256SUMS"));
        Assert.Equal(["writer\tcell"], Lines("1.0", "checked.tsv"));
        Assert.Equal(["writer\tcell", $"{held.Alone}\tL01"], Lines("1.1", "checked.tsv"));
    }

    [Fact]
    public void The_datasheet_and_the_citation_keep_typed_text_as_text()
    {
        Releases.Create(Order with { Title = "<b>خط</b> \"a\\b\"\n# [x](y)" });

        var (sheet, citation) = (Lines("1.0", "DATASHEET.md"), Lines("1.0", "CITATION.cff"));
        Assert.Equal("""# \<b\>خط\</b\> "a\\b" \# \[x\](y)""", sheet[0]);
        Assert.Contains("| hand | left | 1 |", sheet);
        Assert.Contains("title: \"<b>خط</b> \\\"a\\\\b\\\" # [x](y)\"", citation);
        Assert.Equal(
            [
                "license: CC-BY-4.0", "authors:", "  - family-names: \"Family\"", "    given-names: \"Given\"",
                "  - name: \"A lab\"",
            ],
            citation[^5..]);
    }

    [SkippableTheory]
    [InlineData("cc by 4.0", "1.10", "true")]
    [InlineData("Our own: \"ask\" #1", "2", "- خط: 'a\\b' {c}")]
    public void The_citation_is_valid_against_its_schema(string licence, string version, string title)
    {
        var validator = Needs.Program("cffconvert");
        Releases.Create(Order with { Version = version, Title = title, Licence = licence });
        var citation = Path.Combine(Unpack(version), "CITATION.cff");
        ProgramResult Validate() => new ChildProgram(validator, ["--validate", "--infile", citation]).Finish();

        Assert.Contains("valid according to schema version 1.2.0", Validate().Expect(0).Output);
        File.AppendAllText(citation, "unknown-key: 1\n");
        Assert.NotEqual(0, Validate().Status);
    }

    [Fact]
    public void The_datasheet_shows_the_consent_as_it_was_printed()
    {
        var name = Collected.Source.Printed.Design.Name;
        FormPrinter.Print(held.Station, new PrintOrder(name, TestStation.Prompts, 1, true), held.Folder["forms.pdf"]);

        Releases.Create(Order);

        Assert.Contains($"> {BuiltInWording.Form.Consent.English}", Lines("1.0", "DATASHEET.md"));
        Assert.Single(Directory.GetFiles(Path.Combine(Unpack("1.0"), "forms")));
    }

    [Fact]
    public void Rare_answers_are_left_out_unless_a_manager_chooses_otherwise()
    {
        var preview = Releases.Preview(Order with { Version = "0" });
        Assert.Empty(Releases.All());
        var usual = Releases.Create(Order with { Version = "0" });
        var open = Releases.Create(Order with { KeepsRareAnswers = true });
        var closed = Releases.Create(Order with { Version = "2", Options = new() { NoAnswers = true } });

        Assert.Equal(preview.Warnings, usual.Warnings);
        Assert.Contains(usual.Warnings, warning => $"{warning}".Contains("Answers that are left out"));
        Assert.DoesNotContain(Lines("0", "manifest.json"), line => line.Contains("\"hand\": \""));
        Assert.Contains("| hand | left | 1 |", Lines("0", "DATASHEET.md"));
        Assert.Contains(open.Warnings, warning => $"{warning}".Contains("could identify them: 3"));
        Assert.Contains(Lines("1.0", "manifest.json"), line => line.Contains("\"hand\": \"left\""));
        Assert.DoesNotContain(closed.Warnings, warning => $"{warning}".Contains("identify"));
        Assert.DoesNotContain(Lines("2", "manifest.json"), line => line.Contains("\"hand\""));
    }

    [Fact]
    public void Several_formats_share_their_splits_and_every_file_tells_the_same_facts()
    {
        Releases.Create(Order with { Version = "0.9", Options = new() { Where = ["hand=right"] } });
        var details = new ReleaseDetails { Doi = "https://doi.org/10.5281/zenodo.1", Funder = "A fund" };
        Releases.Create(
            Order with { MoreFormats = ["page"], Details = details, Options = new() { Splits = "34/33/33" } });

        var folder = Unpack("1.0");
        Manifest ManifestOf(string format) => Manifest.In(new ExportFolder(Path.Combine(folder, format)));
        string Text(string path) => File.ReadAllText(Path.Combine(folder, path));
        var items = Lines("1.0", "items.jsonl").Select(line => JsonElement.Parse(line)).ToList();
        var manifest = ManifestOf("kraken");

        Assert.Equal(manifest.Writers.Select(one => (one.Id, one.Split)),
            ManifestOf("page").Writers.Select(one => (one.Id, one.Split)));
        Assert.Equal(Directory.GetFiles(folder, "*.gt.txt", SearchOption.AllDirectories).Length, manifest.Volume.Lines);
        Assert.All(items, item => Assert.True(File.Exists(Path.Combine(folder, $"{item.GetProperty("file")}"))));
        Assert.Equal(Releases.All()[0].Samples, items.Count);
        Assert.All(["DATASHEET.md", "kraken/dataset-card.md"],
            path => Assert.Contains(DatasetCard.SizeTable(manifest), Text(path)));
        Assert.All(["Language: Arabic", "A fund", "Forms added since: 1."],
            fact => Assert.Contains(fact, Text("DATASHEET.md")));
        Assert.All(["croissant.json", "htr-united.yml", ".zenodo.json", "CITATION.cff"],
            path => Assert.Contains("10.5281/zenodo.1", Text(path)));
    }

    [Fact]
    public void The_test_pictures_whose_text_is_unseen_are_listed()
    {
        var splits = held.TwoSplits;
        var tested = Listing.Writers(held.Station).First(writer => SplitScheme.Parse(splits).Of(writer.Id) == "test")
            .Id;
        held.Desk.CorrectText(held.Sample(tested, "L01").Id, "محراب");

        Releases.Create(Order with { Options = new() { Splits = splits } });

        var unseen = Lines("1.0", "test-unseen.txt");
        Assert.Contains($"test/{tested}/{tested}_L01.png", unseen);
        Assert.DoesNotContain(unseen, path => path.Contains("_L02"));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_hugging_face_card_s_own_lines_load_it(bool isRelease)
    {
        var python = Needs.PythonWithDatasets();
        var options = new ExportOptions { Format = "huggingface", Splits = "34/33/33" };
        var count = isRelease
            ? Releases.Create(Order with { Options = options }).Samples
            : Exporter.Run(held.Station, held.Folder["1.0"], options).Samples;
        var folder = isRelease ? Unpack("1.0") : held.Folder["1.0"];
        var card = File.ReadAllLines(Path.Combine(folder, "README.md"));
        string[] script =
        [
            $"import os; os.chdir('{folder}')",
            .. card.Where(line => line is [' ', ..] && line.Contains("datasets")).Select(line => line.Trim()),
            "rows = [row for split in dataset.values() for row in split]",
            "print(len(rows), all(row['image'].width > 0 and row['text'] for row in rows))",
        ];

        var loaded = new ChildProgram(
            python, ["-c", string.Join('\n', script)], $"HF_HOME={held.Folder["cache"]}", "HF_HUB_OFFLINE=1").Finish();

        Assert.Equal($"{count} True", loaded.Expect(0).Output.Trim());
        Assert.Equal(isRelease, card.Contains("license: cc-by-4.0") && card.Contains("pretty_name: \"Ours\""));
    }

    [Fact]
    public void A_withdrawal_erases_and_lists_only_the_releases_that_hold_the_writer()
    {
        Releases.Create(Order);
        Releases.Create(Order with { Version = "right", Options = new() { Where = ["hand=right"] } });
        var kept = Zip("right");

        var result = WriterWithdrawal.Run(held.Station, held.Alone);

        Assert.Contains("Release 1.0 held", $"{Assert.Single(result.Notes, note => $"{note}".Contains("Recall"))}");
        Assert.Contains("withdrew", Assert.Throws<StationException>(() => Zip("1.0")).Message);
        Assert.Contains("already", Assert.Throws<StationException>(() => Releases.Create(Order)).Message);
        Assert.Equal(kept, Zip("right"));
        Assert.Equal(["release-right.zip"], Stored().Keys);
        Assert.True(new Verification(held.Station).Run(repair: false).Ok);
    }

    [Fact]
    public void A_release_that_is_stopped_leaves_nothing_and_can_be_made_again()
    {
        using var stop = new CancellationTokenSource();
        void StopAtPacking(Message step)
        {
            if (step.Key == nameof(Say.PackingFile))
            {
                stop.Cancel();
            }
        }

        Assert.ThrowsAny<OperationCanceledException>(() => Releases.Create(Order, StopAtPacking, stop.Token));

        Assert.Empty(Stored());
        Assert.Equal(3, Releases.Create(Order).Writers);
    }

    [Fact]
    public void A_backup_holds_the_releases_and_verify_finds_an_altered_one()
    {
        Releases.Create(Order);
        Assert.Empty(Backup.Run(held.Station, held.Folder["copy"]).Problems);
        Assert.Equal(Stored(), Collected.FilesIn(Path.Combine(held.Folder["copy"], "releases")));

        File.AppendAllText(held.Station.PathOf(Release.ZipPath("1.0")), "x");

        Assert.Equal(FaultKind.Release, Assert.Single(new Verification(held.Station).Run(repair: false).Problems).Kind);
        Assert.Contains("altered", Assert.Throws<StationException>(() => Zip("1.0")).Message);
    }

    [Theory]
    [InlineData("../1", "Ours", "hand=left", "The version must")]
    [InlineData("1", " \n", "hand=left", "needs a title")]
    [InlineData("1", "Ours", "synthetic=yes", "would be empty")]
    public void A_bad_order_is_refused_with_its_cause(string version, string title, string where, string cause)
    {
        var order = Order with { Version = version, Title = title, Options = new ExportOptions { Where = [where] } };

        Assert.Contains(cause, Assert.Throws<StationException>(() => Releases.Create(order)).Message);
        Assert.Empty(Releases.All());
    }

    private SortedDictionary<string, string> Stored() => Collected.FilesIn(held.Station.PathOf("releases"));

    private byte[] Zip(string version)
    {
        using var zip = Releases.Open(version);
        using var copy = new MemoryStream();
        zip.CopyTo(copy);
        return copy.ToArray();
    }

    private string Unpack(string version)
    {
        using var zip = Releases.Open(version);
        ZipFile.ExtractToDirectory(zip, held.Folder[version], overwriteFiles: true);
        return held.Folder[version];
    }

    private string[] Lines(string version, string path) => File.ReadAllLines(Path.Combine(Unpack(version), path));
}
