using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Printing;

/// <summary>All that a form says besides its prompts. The groups are those of Table X of the LUCIDAH paper.</summary>
internal static class BuiltInWording
{
    public static Wording LigativeHeading { get; } =
        new("انسخ كل نص في الإطار الذي تحته", "Copy each item into the box below it");

    public static Wording UnligativeHeading { get; } =
        new("انسخ الفقرة في الإطار الذي تحتها", "Copy the paragraph into the box below it");

    public static Wording IsolatedHeading { get; } =
        new("انسخ كل حرف في الإطار الذي تحته", "Copy each letter into the box below it");

    public static Question ConsentQuestion { get; } = new(Choice.ConsentField, new("الموافقة", "Consent"),
    [
        new(Choice.Agreement, new("نعم", "Yes")),
        new(Choice.Refusal, new("لا", "No")),
    ]);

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
        ],
            Note: new("حيث تعلمت الكتابة", "where you learnt to write")),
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
    ];

    public static FormWording Form { get; } = new(
        Title: new("استمارة جمع عينات الخط اليدوي", "Arabic handwriting form"),
        Institution: null,
        Contact: null,
        Consent: new(
            "أوافق على استخدام خطي وإجاباتي ونشرها لأغراض البحث العلمي، دون اسمي.",
            "I agree that my handwriting and answers may be used and published for research, without my name."),
        Guardian: new(
            "إن كنت دون ١٨ سنة، فعلى ولي أمرك أن يقرأ هذا ويجيب بنعم أو لا.",
            "If you are under 18, your guardian must read this and answer Yes or No."),
        Withdrawal: new(
            "لك أن تنسحب متى شئت. احتفظ بالرقم المجاور للرمز أدناه، أو بصورة لهذه الصفحة بعد ملئها، " +
            "وقدمه إلى من سلمك الاستمارة.",
            "You may withdraw at any time. Keep the serial beside the code below, " +
            "or a photo of this page once filled, and give it to whoever handed you the form."),
        Instructions:
        [
            new(
                "اكتب بخطك المعتاد داخل الإطارات، بقلم أزرق أو أسود.",
                "Write in your usual hand inside the boxes, in blue or black."),
            new(
                "إن أخطأت فاطمس الكلمة تماما، ثم اكتبها من جديد بجانبها.",
                "After a mistake, black the word out and write it again beside it."),
            new(
                "ضع علامة في مربع واحد لكل سؤال، ولا تكتب اسمك.",
                "Mark one box for each question. Do not write your name."),
        ],
        Questions);

    public static Wording FreeHeading { get; } = new(
        "اكتب بكلماتك، ولا تذكر اسمًا", "Write in your own words, and give no names");
}
