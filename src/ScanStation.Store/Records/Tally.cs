using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Store.Records;

/// <summary>
/// Names one thing that is counted, in four bytes. The numbers are stored, so a change of them needs a migration, which
/// counts every page again.
/// </summary>
internal readonly record struct TallyKey(TallyKind Kind, byte First, byte Second, byte Variety)
{
    // A letter in Unicode's Arabic block is named by its low byte. European digits also by their second.
    private const int ArabicBlock = 0x600;

    public string Pair => $"{(char)(ArabicBlock + First)}{(char)(ArabicBlock + Second)}";

    public static TallyKey Of(SampleStatus status) => new(TallyKind.Sample, 0, 0, (byte)status);

    public static TallyKey Of(DoubtKind kind) => new(TallyKind.Doubt, 0, 0, (byte)kind);

    public static TallyKey Of(SegmentLevel level) => new(TallyKind.Segment, 0, 0, (byte)level);

    public static TallyKey Of(CharacterShape shape) =>
        new(TallyKind.Letter, (byte)shape.Character, (byte)(char.IsAscii(shape.Character) ? 1 : 0), (byte)shape.Shape);

    /// <param name="pair">Two letters, with or without tatweels.</param>
    public static TallyKey Of(string pair, bool isLigature)
    {
        var letters = pair.Trim(Alphabet.Tatweel);
        return new(TallyKind.Pair, (byte)letters[0], (byte)letters[^1], (byte)(isLigature ? 1 : 0));
    }
}

internal enum TallyKind : byte
{
    Sample,
    Segment,
    Letter,
    Pair,
    Doubt,
}

/// <summary>Counts of samples, segments, letter shapes and ligatures, which add up from pages to groups.</summary>
internal sealed class Tally
{
    private readonly Dictionary<int, int> counts = [];

    public IEnumerable<string> Pairs => counts.Keys
        .Select(Unsafe.BitCast<int, TallyKey>)
        .Where(key => key.Kind == TallyKind.Pair)
        .Select(key => key.Pair)
        .Distinct();

    public int this[TallyKey key] => counts.GetValueOrDefault(Unsafe.BitCast<TallyKey, int>(key));

    public void Add(TallyKey key, int count) => Add(Unsafe.BitCast<TallyKey, int>(key), count);

    /// <summary>Adds a tally that <see cref="ToBytes"/> wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(byte[] stored)
    {
        var numbers = MemoryMarshal.Cast<byte, int>(stored);
        for (var i = 0; i < numbers.Length; i += 2)
        {
            Add(numbers[i], numbers[i + 1]);
        }
    }

    /// <summary>Each key, then its count, in four bytes each.</summary>
    public byte[] ToBytes()
    {
        var numbers = counts.SelectMany(count => new[] { count.Key, count.Value }).ToArray();
        return MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int key, int count) => CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _) += count;
}
