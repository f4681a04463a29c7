namespace ScanStation.Dataset.Tests.Exports;

/// <summary>Takes the steps of tesstrain with Debian's Tesseract, and the lists that the card asks for.</summary>
public sealed class TesseractTests : ExportTest
{
    private const string Arabic = "/usr/share/tesseract-ocr/5/tessdata/ara.traineddata";

    [SkippableFact]
    public void Tesseract_trains_on_the_kraken_export_and_is_scored_on_our_validation_writers()
    {
        Needs.That(File.Exists(Arabic), "needs Debian's tesseract-ocr-ara");
        var share = Held.SharesThatPartTheWriters.First();
        Export(Kraken with { Splits = $"{share}/{100 - share}/0", Parts = [Forms.Designs.Part.Ligative] });
        var (train, validation) = (ListOf("train"), ListOf("validation"));

        var training = Run(
            "lstmtraining", "--traineddata", Arabic, "--net_spec", "[1,36,0,1 Ct3,3,8 Mp3,3 Lfys16 Lbx32 O1c1]",
            "--train_listfile", train, "--max_iterations", "100", "--model_output", Held.Folder["model"]);
        var scoring = Run(
            "lstmeval", "--traineddata", Arabic, "--model", Held.Folder["model_checkpoint"], "--eval_listfile",
            validation, "--verbosity", "2");

        Assert.Matches(@"At iteration \d+/100/100,.*skip ratio=0", training);
        Assert.Contains("BCER eval=", scoring);
        Assert.Equal(File.ReadLines(validation).Count(), scoring.Split("Truth:").Length - 1);
    }

    private static string Run(string program, params string[] arguments)
    {
        var result = new ChildProgram(Needs.Program(program), arguments, "OMP_THREAD_LIMIT=1").Finish().Expect(0);
        return result.Output + result.Errors;
    }

    private string ListOf(string split)
    {
        File.WriteAllLines(Held.Folder[split], Lines($"{split}.txt").Select(Prepare));
        return Held.Folder[split];
    }

    /// <summary>Tesseract wants a line's text in a box file, from left to right.</summary>
    private string Prepare(string listed)
    {
        var picture = Path.Combine(Out, listed);
        var (stem, bounds) = (Path.ChangeExtension(picture, null), Imaging.ImageFile.ReadGrey(picture).Bounds);
        var text = string.Concat(File.ReadAllText($"{stem}.gt.txt").Trim().Reverse());
        var box = $"0 0 {bounds.Width} {bounds.Height} 0";
        File.WriteAllText($"{stem}.box", $"WordStr {box} #{text}\n\t {box}\n");
        Run("tesseract", picture, stem, "--psm", "13", "lstm.train");
        return $"{stem}.lstmf";
    }
}
