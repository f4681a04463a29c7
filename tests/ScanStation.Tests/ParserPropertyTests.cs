using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using CsCheck;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Scanning.Hosting;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Tests;

/// <summary>Whatever the small parsers are given, they read it or refuse it with an error of their own.</summary>
public sealed class ParserPropertyTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    [Fact]
    public void A_partio_table_is_read_or_its_row_is_named() =>
        TextOf("Kaaf ", "Alif ", "ب ", "B ", "BM ", "ME ", "E ", "A ", "#", "\n", "\r\n", ",", "x", "\0").Sample(
            text => Assert.True(
                Record.Exception(() => PartioTable.Parse(text)) is null or ScriptException { Message: ['R', ..] }),
            seed: Seed,
            iter: 2000);

    [Fact]
    public void Splits_are_refused_unless_they_give_every_writer_a_place() =>
        TextOf("80/", "10/", "0/", "10", "20", "100", "/", "-", " ", "sets", "٨٠").Sample(
            text =>
            {
                var error = Record.Exception(() =>
                    Assert.Contains(SplitScheme.Parse(text).Of("K7Q2MX-0012"), SplitScheme.Parse(text).Names));
                Assert.True(error is null or StationException, $"{error}");
            },
            seed: Seed,
            iter: 5000);

    [Fact]
    public void A_quad_reads_back_to_a_twentieth_of_a_pixel() =>
        Gen.Select(Gen.Double[-500, 30_000], Gen.Double[-500, 30_000], (x, y) => new PixelPoint(x, y)).Array[4].Sample(
            corners =>
            {
                var read = StoredQuad.Read(StoredQuad.Write(new Quad(corners[0], corners[1], corners[2], corners[3])));
                Assert.All(read.Corners().Zip(corners), pair => Assert.Equal(pair.Second.X, pair.First.X, 0.0501));
                Assert.All(read.Corners().Zip(corners), pair => Assert.Equal(pair.Second.Y, pair.First.Y, 0.0501));
            },
            seed: Seed);

    [Fact]
    public void A_design_with_any_value_replaced_is_read_or_refused()
    {
        using var test = new TestStation();
        var json = DesignJson.Write(test.Printed.Design);
        var values = Regex.Matches(json, @"(?<=: )(""[^""]*""|\w+)|-?[\d.]+(?=[,\]\s])");
        var replacements = Gen.OneOfConst("null", "0", "-1", "1e308", "99999", "\"\"", "\"x\"", "[]", "[null]", "{}");

        Gen.Select(Gen.Int[0, values.Count - 1], replacements).Sample(
            (i, replacement) =>
            {
                var edited = json.Remove(values[i].Index, values[i].Length).Insert(values[i].Index, replacement);
                var error = Record.Exception(() => DesignCheck.Check(DesignJson.Read(edited)));
                Assert.True(error is null or JsonException or FormException, $"{error}");
            },
            seed: Seed,
            iter: 3000);
    }

    [Fact]
    public Task Nonsense_from_a_scan_host_is_only_a_broken_pipe() =>
        TextOf("{", "}", "\"$type\":", "\"page\"", "\"kept\"", "\"x\"", ",", "\"Width\":", "-1", "null", "[")
            .SampleAsync(
                async text =>
                {
                    using var pipe = new MemoryStream(
                        [.. BitConverter.GetBytes(text.Length), .. Encoding.ASCII.GetBytes(text)]);
                    var error = await Record.ExceptionAsync(() => new HostChannel(pipe).ReceiveAsync(default));
                    Assert.True(error is null or IOException, $"{error}");
                },
                seed: Seed,
                iter: 2000);

    private static Gen<string> TextOf(params string[] parts) =>
        Gen.OneOfConst(parts).Array[0, 8].Select(chosen => string.Concat(chosen));
}
