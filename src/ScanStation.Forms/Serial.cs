using System.Security.Cryptography;

namespace ScanStation.Forms;

/// <summary>Names that people can read out and type: no I, L, O or U.</summary>
internal static class Serial
{
    private const string Symbols = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

    /// <summary>The serials of one print run. A billion prefixes keep the runs of all stations apart.</summary>
    public static IEnumerable<string> NewRun(int count)
    {
        var run = RandomNumberGenerator.GetString(Symbols, 6);
        return Enumerable.Range(1, count).Select(number => FormattableString.Invariant($"{run}-{number:0000}"));
    }

    /// <summary>A name of up to 32 symbols that the same content gives on every station.</summary>
    public static string Of(ReadOnlySpan<byte> content, int length) =>
        string.Concat(SHA256.HashData(content).Take(length).Select(value => Symbols[value % Symbols.Length]));

    public static string Of(string content, int length) => Of(System.Text.Encoding.UTF8.GetBytes(content), length);
}
