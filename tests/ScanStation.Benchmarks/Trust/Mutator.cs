using System.IO.Compression;
using System.Text;

namespace ScanStation.Benchmarks.Trust;

/// <summary>Spoils a file in one to four ways. The same seed gives the same bytes.</summary>
internal sealed class Mutator(int seed)
{
    private static readonly int[] EdgeNumbers =
        [0, 1, -1, 255, 256, 0x7fff, 0xffff, 29_999, int.MaxValue, int.MinValue];

    private static readonly string[] Tokens =
    [
        "\"", "\t", ",", "\n", "\r", "\0", "null", "-1", "0", "1e308", "99999999999", "NaN", "[]", "{}", "[null]", "..",
        "\u200D", "\u202E", "\uFEFF", "ـ", "ً", "لا", "ﷺ", "٣", "😀", "=", "\\", new('ب', 1_200), new('[', 200),
    ];

    private readonly Random random = new(seed);

    public byte[] Mutate(byte[] file, bool isText)
    {
        if (file is [(byte)'P', (byte)'K', ..] && random.Next(4) > 0)
        {
            return MutateInside(file);
        }

        var bytes = file.ToList();
        for (var left = random.Next(1, 5); left > 0 && bytes.Count > 8; left--)
        {
            if (isText && random.Next(4) > 0)
            {
                ReplaceWord(bytes);
            }
            else
            {
                ChangeBytes(bytes);
            }
        }

        return [.. bytes];
    }

    /// <summary>A spoilt zip is refused at once, so most changes to a workbook go into one of its parts.</summary>
    private byte[] MutateInside(byte[] workbook)
    {
        using var changed = new MemoryStream();
        changed.Write(workbook);
        using (var zip = new ZipArchive(changed, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.Entries[random.Next(zip.Entries.Count)].Open();
            var content = new byte[part.Length];
            part.ReadExactly(content);
            part.SetLength(0);
            part.Write(Mutate(content, isText: true));
        }

        return changed.ToArray();
    }

    private void ReplaceWord(List<byte> bytes)
    {
        static bool IsInWord(byte one) => one > 127 || char.IsAsciiLetterOrDigit((char)one) || one == '.';
        var at = random.Next(bytes.Count);
        var start = at - bytes.Take(at).Reverse().TakeWhile(IsInWord).Count();
        bytes.RemoveRange(start, random.Next(2) * bytes.Skip(start).TakeWhile(IsInWord).Count());
        bytes.InsertRange(start, Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]));
    }

    private void ChangeBytes(List<byte> bytes)
    {
        // Headers and directories lie at either end.
        var near = random.Next(Math.Min(300, bytes.Count - 4));
        var at = random.Next(3) switch { 0 => near, 1 => bytes.Count - 5 - near, _ => random.Next(bytes.Count - 4) };
        var length = random.Next(1, Math.Min(64, bytes.Count - at));
        switch (random.Next(10))
        {
            case 0:
                bytes.RemoveRange(at, bytes.Count - at);
                break;
            case 1:
                bytes.RemoveRange(at, length);
                break;
            case 2:
                bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                break;
            case < 6:
                var edge = EdgeNumbers[random.Next(EdgeNumbers.Length)];
                var number = BitConverter.GetBytes(edge)[..(2 << random.Next(2))];
                bytes.RemoveRange(at, number.Length);
                bytes.InsertRange(at, random.Next(2) == 0 ? number : number.Reverse());
                break;
            default:
                bytes[at] ^= (byte)(1 << random.Next(8));
                break;
        }
    }
}
