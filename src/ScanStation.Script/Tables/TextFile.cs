using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace ScanStation.Script.Tables;

/// <summary>Reads a text file in whichever encoding Excel or Notepad saved it.</summary>
internal static class TextFile
{
    public const int MaxBytes = 64 << 20;

    /// <summary>What else Excel and Notepad save Arabic in. Any other guess would turn it into other letters.</summary>
    private static readonly string[] OtherEncodings = ["utf-16le", "utf-16be", "windows-1256"];

    public static string Read(string path) => Decode(path, ReadBytes(path));

    public static byte[] ReadBytes(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists)
        {
            throw new ScriptException(Say.NoSuchFile(path));
        }

        return file.Length <= MaxBytes
            ? File.ReadAllBytes(path)
            : throw new ScriptException(Say.TextFileTooLarge(path, MaxBytes >> 20));
    }

    public static string Decode(string path, byte[] bytes)
    {
        var text = EncodingOf(bytes)?.GetString(bytes);
        return text is null || text.Contains('\0', StringComparison.Ordinal)
            ? throw new ScriptException(Say.UnknownEncoding(path))
            : text.TrimStart('\uFEFF');
    }

    private static Encoding? EncodingOf(byte[] bytes)
    {
        // The detector goes by letter counts, which say too little in a short file.
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8;
        }

        var found = CharsetDetector.DetectFromBytes(bytes).Detected;
        return OtherEncodings.Contains(found?.EncodingName) ? found?.Encoding : null;
    }
}
