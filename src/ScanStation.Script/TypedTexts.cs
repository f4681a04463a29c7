namespace ScanStation.Script;

/// <summary>Refuses the slips of typing and pasting that would put a wrong text on a form.</summary>
internal static class TypedTexts
{
    private static readonly (char Arabic, char Persian)[] Lookalikes = [('ي', 'ی'), ('ك', 'ک')];

    /// <returns>The place of the first text at fault, and what is wrong; null where all are sound.</returns>
    public static (int Index, Message Fault)? FirstFault(List<string> texts)
    {
        if (texts.FindIndex(IsBackwards) is var backwards and >= 0)
        {
            return (backwards, Say.TextInVisualOrder);
        }

        foreach (var (arabic, persian) in Lookalikes)
        {
            var (first, second) =
                (texts.FindIndex(text => text.Contains(arabic)), texts.FindIndex(text => text.Contains(persian)));
            if (first >= 0 && second >= 0)
            {
                return (Math.Max(first, second), Say.ArabicAndPersianMixed(arabic, persian));
            }
        }

        return null;
    }

    private static bool IsBackwards(string text) =>
        text.Trim().Length > 1 && text.AsSpan().ContainsAnyInRange('\uFE80', '\uFEF4')
            && PresentationForms.AreInVisualOrder(text);
}
