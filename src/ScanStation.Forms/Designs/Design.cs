using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ScanStation.Script;

namespace ScanStation.Forms.Designs;

/// <summary>What is printed on every page of every variant of a form.</summary>
/// <param name="IsImported">Whether it was learnt from scans rather than printed by a station.</param>
internal sealed record Design(string Name, bool IsImported, IReadOnlyList<DesignPage> Pages)
{
    [JsonIgnore]
    public int VariantCount => Pages.Max(page => page.Variant);

    [JsonIgnore]
    public bool AsksForConsent => Pages.SelectMany(page => page.Choices).Any(box => box.Field == Choice.ConsentField);

    /// <summary>Whether one of its tick boxes could be the consent, since nobody has named it.</summary>
    [JsonIgnore]
    public bool MayHideConsent =>
        !AsksForConsent && Pages.SelectMany(page => page.Choices).Any(box => box.MayBeConsent);

    public IEnumerable<DesignPage> PagesOf(int variant) => Pages.Where(page => page.Variant == variant);

    public DesignPage? FindPage(int variant, int number) =>
        PagesOf(variant).FirstOrDefault(page => page.Page == number);

    /// <summary>The texts of its cells that have letters to label.</summary>
    public PromptSet Prompts() => new(
        [.. Enumerable.Range(1, VariantCount).Select(variant => TextsOf(Part.Ligative, variant))],
        TextsOf(Part.Unligative, variant: 1),
        TextsOf(Part.Isolated, variant: 1))
    {
        CorpusBoxes = PagesOf(1).SelectMany(page => page.Cells).Count(cell => cell.DealtPrompt is not null),
        Instructions =
            [.. PagesOf(1).SelectMany(page => page.Cells).Select(cell => cell.Instruction).OfType<string>()],
    };

    private List<string> TextsOf(Part part, int variant) =>
    [
        .. PagesOf(variant).SelectMany(page => page.Cells)
            .Where(cell => cell.Part == part)
            .Select(cell => cell.Text)
            .OfType<string>()
            .Where(text => !IsImported || ArabicText.Parse(text).Letters.Count > 0),
    ];
}

/// <param name="Variant">From 1.</param>
/// <param name="Page">From 1.</param>
/// <param name="Marks">The three alignment squares; none on a page that is found by its print alone.</param>
/// <param name="Code">Where the form's serial is printed, if it is.</param>
/// <param name="IsFromFilledScan">Whether its blank may hold handwriting that other sheets lack.</param>
/// <param name="ConsentWording">Where the consent is worded, if not on the line of its box.</param>
/// <param name="SourceFingerprint">
/// Of the one filled sheet that it was learnt from, in case its writer withdraws.
/// </param>
/// <param name="UsualInk">Tells the way up of a page whose print does not.</param>
internal sealed record DesignPage(
    int Variant,
    int Page,
    double WidthMm,
    double HeightMm,
    IReadOnlyList<MmBox> Marks,
    IReadOnlyList<Cell> Cells,
    IReadOnlyList<Choice> Choices,
    MmBox? Code = null,
    bool IsFromFilledScan = false,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] MmBox? ConsentWording = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] byte[]? SourceFingerprint = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<UsualInk>? UsualInk = null)
{
    /// <summary>The cells, then the tick boxes.</summary>
    [JsonIgnore]
    public IEnumerable<MmBox> Boxes => Cells.Select(cell => cell.Box).Concat(Choices.Select(choice => choice.Box));

    /// <summary>The boxes that have straight rules.</summary>
    [JsonIgnore]
    public IEnumerable<MmBox> RuledBoxes =>
        Cells.Select(cell => cell.Box).Concat(Choices.Where(choice => !choice.IsRound).Select(choice => choice.Box));

    [JsonIgnore]
    public MmBox Paper => new(0, 0, WidthMm, HeightMm);

    [JsonIgnore]
    public bool HasThreeSquares => Marks.Count == 3;

    /// <summary>What a person points at to place the page: its squares, or else its boxes' outermost corners.</summary>
    public List<MmPoint> Landmarks() => HasThreeSquares
        ? [.. Marks.Select(mark => mark.Centre)]
        : [.. Paper.Corners.Select(
            (corner, i) => Boxes.Select(box => box.Corners[i]).MinBy(own => (own - corner).Length()))];
}

/// <summary>How much writers usually put into an area, in the blank's pixels.</summary>
internal sealed record UsualInk(MmBox Box, int Pixels);

/// <summary>An area to write in. Its box runs along the middle of its rules, where it has any.</summary>
/// <param name="Id">Unique within the form.</param>
/// <param name="Text">The prompt; null where it is not known.</param>
internal sealed record Cell(string Id, Part Part, string? Text, MmBox Box)
{
    /// <summary>Where each form has its own text from a corpus printed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MmBox? DealtPrompt { get; init; }

    /// <summary>What is printed above a box for free writing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Instruction { get; init; }

    /// <summary>L07 is the seventh ligative cell; U is for unligative, and I for isolated.</summary>
    public static string IdOf(Part part, int number) => FormattableString.Invariant($"{part.ToString()[0]}{number:00}");
}

/// <summary>A tick box, which gives a field a value.</summary>
/// <param name="IsRound">Whether it is printed as a ring, which the box then bounds.</param>
internal sealed record Choice(
    string Field,
    string Value,
    MmBox Box,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool IsRound = false)
{
    public const string ConsentField = "consent";
    public const string Agreement = "yes";
    public const string Refusal = "no";

    [JsonIgnore]
    public string Name => $"{Field}={Value}";

    /// <summary>Whether it still has the field that an import made up, or one that is nearly the consent's.</summary>
    [JsonIgnore]
    public bool MayBeConsent => Regex.IsMatch(Field, "^question[0-9]|consent", RegexOptions.IgnoreCase);

    /// <summary>Null unless the name is field=value.</summary>
    public static Choice? Named(string name, MmBox box, bool isRound = false) =>
        name.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } field, { Length: > 0 } value]
            ? new Choice(field.ToLowerInvariant(), value, box, isRound).WithPlainConsent()
            : null;

    /// <summary>The consent boxes are known by their names, however those were typed.</summary>
    public Choice WithPlainConsent() => Field.Trim().Equals(ConsentField, StringComparison.OrdinalIgnoreCase)
        ? this with { Field = ConsentField, Value = Value.Trim().ToLowerInvariant() }
        : this;

    public static Message BadName(string name) => Say.BadTickBoxName(name);
}

internal enum Part
{
    Ligative,
    Unligative,
    Isolated,
}
