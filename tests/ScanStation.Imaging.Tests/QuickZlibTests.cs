using System.IO.Compression;
using CsCheck;
using ScanStation.Imaging.Codecs;

namespace ScanStation.Imaging.Tests;

/// <summary>The system's zlib is the reference. It also checks the checksum.</summary>
public sealed class QuickZlibTests
{
    private static readonly Gen<byte[]> Stretch = Gen.OneOf(
        Gen.Byte.Array[0, 5000],
        Gen.Byte[0, 3].Array[0, 5000],
        Gen.Int[0, 1100].Select(length => new byte[length]),
        Gen.Int[0, 20_000].Select(length => Enumerable.Repeat(byte.MaxValue, length).ToArray()));

    [Fact]
    public void Any_mix_of_noise_and_runs_comes_back_whole() => Stretch.Array[0, 8]
        .Select(stretches => stretches.SelectMany(stretch => stretch).ToArray())
        .Sample(bytes => Assert.Equal(bytes, Expand(Compress(bytes))), seed: "0N0XIzNsQ0O2", iter: 500);

    [Fact]
    public void Runs_of_every_length_come_back_whole()
    {
        byte[] bytes = [.. Enumerable.Range(0, 800).SelectMany(length => new byte[length].Append((byte)7))];

        var packed = Compress(bytes);

        Assert.Equal(bytes, Expand(packed));
        Assert.InRange(packed.Length, 0, bytes.Length / 20);
    }

    [Fact]
    public void Bytes_that_the_sample_missed_still_fit()
    {
        // Only the groups that are counted hold the common byte.
        var bytes = Enumerable.Range(0, 1_000_000).Select(i => (byte)(i / 8 % 23 == 1 ? 1 : 2 + i % 250)).ToArray();

        Assert.Equal(bytes, Expand(Compress(bytes)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(8)]
    public void The_small_differences_of_paper_come_back_with_rare_ones_among_them(int spread)
    {
        var random = new Random(spread);
        int Difference() => random.Next(40) == 0 ? random.Next(-18, 18) : random.Next(-spread, spread + 1);
        var bytes = Enumerable.Range(0, 200_000).Select(_ => (byte)Difference()).ToArray();

        // Rare differences have long codes, and eight of them do not fit one word.
        bytes.AsSpan(1_000, 40).Fill(13);

        Assert.Equal(bytes, Expand(Compress(bytes)));
    }

    private static byte[] Compress(byte[] bytes)
    {
        var room = new byte[QuickZlib.MostBytesFor(bytes.Length)];
        var packed = room[..QuickZlib.Compress(bytes, room)];
        Assert.Equal(room[..QuickZlib.Compress(bytes, room, withVectors: false)], packed);
        return packed;
    }

    private static byte[] Expand(byte[] packed)
    {
        using var zlib = new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        zlib.CopyTo(bytes);
        return bytes.ToArray();
    }
}
