using System.Text;
using System.Text.Unicode;

namespace ScanStation.Script.Tables;

/// <summary>Reads a text file in whichever encoding Excel or Notepad saved it.</summary>
internal static class TextFile
{
    public const int MaxBytes = 64 << 20;

    private const int WindowsArabic = 1256;

    public static string Read(string path) => Decode(ReadBytes(path));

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

    public static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), EncodingWithoutMark(bytes));
        return reader.ReadToEnd().TrimStart('\uFEFF');
    }

    private static Encoding EncodingWithoutMark(ReadOnlySpan<byte> bytes)
    {
        // Only UTF-16 has zero bytes. They are the high halves of spaces, commas and Latin letters.
        if (bytes.IndexOf((byte)0) is var firstZero and >= 0)
        {
            return firstZero % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(WindowsArabic)!;
    }
}
