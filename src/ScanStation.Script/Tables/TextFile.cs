using UtfUnknown;

namespace ScanStation.Script.Tables;

/// <summary>Reads a text file in whichever encoding Excel or Notepad saved it.</summary>
internal static class TextFile
{
    public const int MaxBytes = 64 << 20;

    /// <summary>What Excel and Notepad save Arabic in. Any other guess would turn it into other letters.</summary>
    private static readonly string[] Encodings = ["ascii", "utf-8", "utf-16le", "utf-16be", "windows-1256"];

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

    public static string Decode(string path, byte[] bytes) => CharsetDetector.DetectFromBytes(bytes).Detected switch
    {
        _ when bytes.Length == 0 => "",
        { } found when Encodings.Contains(found.EncodingName) => found.Encoding.GetString(bytes).TrimStart('\uFEFF'),
        _ => throw new ScriptException(Say.UnknownEncoding(path)),
    };
}
