namespace ScanStation.Forms.Printing;

/// <param name="Detail">Small print below the answer.</param>
internal sealed record Option(string Value, Wording Label, Wording? Detail = null);

internal sealed record Question(string Field, Wording Label, IReadOnlyList<Option> Options);

/// <summary>All that a form says besides its prompts. The groups are those of Table X of the LUCIDAH paper.</summary>
internal static class FormWording
{
    public const string ConsentField = "consent";

    public static Wording Title { get; } = new("استمارة جمع عينات الخط اليدوي", "Arabic handwriting form");

    public static IReadOnlyList<Wording> Instructions { get; } =
    [
        new(
            "اكتب بخطك المعتاد داخل الإطارات، بقلم أزرق أو أسود.",
            "Write in your usual hand inside the boxes, in blue or black."),
        new(
            "ضع علامة في مربع واحد لكل سؤال، ولا تكتب اسمك.",
            "Mark one box for each question. Do not write your name."),
    ];

    public static Wording LigativeHeading { get; } =
        new("انسخ كل نص في الإطار الذي تحته", "Copy each item into the box below it");

    public static Wording UnligativeHeading { get; } =
        new("انسخ الفقرة في الإطار الذي تحتها", "Copy the paragraph into the box below it");

    public static Wording IsolatedHeading { get; } =
        new("انسخ كل حرف في الإطار الذي تحته", "Copy each letter into the box below it");

    public static IReadOnlyList<Question> Questions { get; } =
    [
        new("gender", new("الجنس", "Gender"),
        [
            new("male", new("ذكر", "Male")),
            new("female", new("أنثى", "Female")),
        ]),
        new("hand", new("يد الكتابة", "Writing hand"),
        [
            new("right", new("اليمنى", "Right")),
            new("left", new("اليسرى", "Left")),
        ]),
        new("region", new("المنطقة", "Region"),
        [
            new("arab-peninsula", new("الجزيرة العربية", "Arab Peninsula"),
                new("دول الخليج، اليمن، العراق", "Gulf states, Yemen, Iraq")),
            new("north-africa", new("شمال أفريقيا", "North Africa"),
                new("مصر، السودان، بلاد المغرب", "Egypt, Sudan, the Maghreb")),
            new("levant", new("بلاد الشام", "Levant"),
                new("سوريا، الأردن، فلسطين، لبنان", "Syria, Jordan, Palestine, Lebanon")),
            new("other", new("أخرى", "Other")),
        ]),
        new("qualification", new("المؤهل", "Qualification"),
        [
            new("intermediate-school", new("متوسط أو أقل", "Intermediate or less")),
            new("high-school", new("ثانوي", "High school")),
            new("bachelor", new("بكالوريوس", "B.Sc. or B.A.")),
            new("postgraduate", new("ماجستير أو دكتوراه", "M.Sc. or Ph.D.")),
        ]),
        new("age", new("العمر", "Age"),
        [
            new("under-18", new("أقل من ١٨", "Under 18")),
            new("18-25", new("من ١٨ إلى ٢٥", "18 to 25")),
            new("26-50", new("من ٢٦ إلى ٥٠", "26 to 50")),
            new("over-50", new("أكثر من ٥٠", "Over 50")),
        ]),
        new(ConsentField, new("الموافقة", "Consent"),
        [
            new("yes", new(
                "أوافق على استخدام خطي وإجاباتي ونشرها لأغراض البحث العلمي، دون اسمي.",
                "I agree that my handwriting and answers may be used and shared for research, without my name.")),
        ]),
    ];
}
