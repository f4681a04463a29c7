using System.Text.Json;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Script;

namespace ScanStation.Forms.Tests;

public sealed class WordingTests : IDisposable
{
    private const string Header = "item,name,arabic,english\n";

    private readonly TempFolder folder = new();
    private readonly Typesetter typesetter = new();

    public void Dispose()
    {
        folder.Dispose();
        typesetter.Dispose();
    }

    [Fact]
    public void The_file_to_start_from_gives_the_built_in_wording()
    {
        using (var file = File.Create(folder["wording.csv"]))
        {
            WordingFile.Write(BuiltInWording.Form, file);
        }

        Assert.Equal(
            JsonSerializer.Serialize(BuiltInWording.Form),
            JsonSerializer.Serialize(WordingFile.Read(folder["wording.csv"])));
    }

    [Fact]
    public void A_labs_questions_replace_the_built_in_ones_and_consent_stays()
    {
        var wording = Read("contact,,للتواصل: lab@example.org,Contact: lab@example.org\n" +
            "question,script,الخط,Script\nanswer,naskh,نسخ,Naskh\nanswer,ruqah,رقعة,Ruqah");

        var page = Print(wording).Design.Pages[0];

        Assert.Equal(
            ["script=naskh", "script=ruqah", "consent=yes", "consent=no"],
            page.Choices.Select(choice => $"{choice.Field}={choice.Value}"));
        Assert.Equal(BuiltInWording.Form.Consent, wording.Consent);
    }

    [Theory]
    [InlineData("heading,,أ,A", "row 2: the item 'heading'")]
    [InlineData("answer,a,أ,A", "row 2: it must stand below")]
    [InlineData("question,age,العمر,Age", "row 2: this question has no 'answer'")]
    [InlineData("question,consent,أ,A\nanswer,a,أ,A", "row 2: the name 'consent' is taken")]
    [InlineData("question,q,أ,A\nanswer,a,أ,A\nanswer,a,ب,B", "row 4: the name 'a' is taken")]
    [InlineData("title,,أ,A\ntitle,,ب,B", "row 3: the title is given twice")]
    public void A_mistake_is_named_with_its_row(string rows, string cause) =>
        Assert.Contains(cause, Assert.Throws<ScriptException>(() => Read(rows)).Message);

    [Fact]
    public void Whatever_the_length_of_the_wording_consent_lies_clear_of_folds_and_no_page_starts_with_an_orphan()
    {
        double[] folds = [297 / 4.0, 297 / 3.0, 297 / 2.0, 297 * 2 / 3.0, 297 * 3 / 4.0];
        var prompts = LucidahPrompts.Default with { LigativeVariants = [LucidahPrompts.Default.LigativeVariants[0]] };
        for (var words = 10; words <= 250; words += 20)
        {
            var consent = new Wording("", string.Join(' ', Enumerable.Repeat("agree", words)));
            var pages = new PrintedDesign("test", prompts, typesetter, BuiltInWording.Form with { Consent = consent })
                .Design.Pages;

            var boxes = pages[0].Choices.Where(choice => choice.Field == "consent").Select(choice => choice.Box);
            Assert.All(boxes, box => Assert.DoesNotContain(folds, fold => fold > box.Y - 6 && fold < box.Bottom + 6));
            Assert.All(pages, page => Assert.NotEqual(1, page.Cells.Count(cell => cell.Part == Part.Ligative)));
        }
    }

    [Fact]
    public void Wording_that_does_not_fit_the_first_page_is_refused()
    {
        var instructions = Enumerable.Repeat(new Wording("اكتب", "Write"), 60).ToList();

        var error = Assert.Throws<FormException>(() => Print(BuiltInWording.Form with { Instructions = instructions }));

        Assert.Contains("do not fit", error.Message);
    }

    private PrintedDesign Print(FormWording wording) => new("test", TestForms.Prompts, typesetter, wording);

    private FormWording Read(string rows)
    {
        File.WriteAllText(folder["wording.csv"], Header + rows);
        return WordingFile.Read(folder["wording.csv"]);
    }
}
