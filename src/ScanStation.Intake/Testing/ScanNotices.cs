using ScanStation.Scanning;

namespace ScanStation.Intake.Testing;

internal static class ScanNotices
{
    public static Message ToMessage(this ScanNotice notice) => notice.Kind == NoticeKind.Verbatim
        ? Say.Verbatim(notice.Text)
        : Message.Of(notice.Kind, [.. notice.Values.Select(ToMessage)]);
}
