using System.Numerics;

namespace ScanStation.Handwriting.Tests;

/// <summary>Writes a few plain words. A stroke is x and y in turn, from the word's right end on its baseline.</summary>
internal sealed class Pen(int width = 420, int height = 260)
{
    public static readonly int[] Alef = [0, -62, -2, 0];

    /// <summary>بيت: three letters in one stroke, with dots under the first two and over the last.</summary>
    public static readonly int[][] Bayt =
    [
        [
            -4, -22, 0, -6, -8, 0, -34, 0, -40, -20, -42, -4, -50, 0, -76, 0,
            -82, -20, -84, -2, -100, 4, -140, 4, -152, -4, -150, -22,
        ],
        [-12, 20],
        [-42, 22, -58, 22],
        [-110, -34],
        [-124, -34],
    ];

    /// <summary>دار: three letters that stand alone.</summary>
    public static readonly int[][] Dar =
    [
        [-16, -32, -2, -12, -2, -2, -14, 0, -34, 0],
        [-52, -62, -54, 0],
        [-76, -16, -72, 0, -78, 16, -92, 28, -110, 32],
    ];

    /// <summary>سلم: a Seen with three teeth, a Lam and a Meem with its tail.</summary>
    public static readonly int[][] Sullam =
    [
        [-2, -18, 0, -4, -8, 0, -15, -3, -17, -16, -19, -3, -26, 0, -33, -3, -35, -16, -38, -3, -46, 0],
        [-46, 0, -66, 0, -70, -62],
        [-68, -6, -76, 0, -104, 0, -100, 10, -108, 17, -118, 12, -118, 2, -104, 0],
        [-118, 6, -132, 10, -134, 56],
    ];

    /// <summary>لا, in one crossing stroke.</summary>
    public static readonly int[][] LamAlef = [[0, -66, -4, -34, -18, -12, -36, 0, -4, 0, -14, -26, -46, -60]];

    /// <summary>على in one stroke, whose Lam is a loop.</summary>
    public static readonly int[][] LoopedAla =
    [
        [
            0, -28, -12, -34, -23, -24, -18, -10, 2, -8, -25, 1, -48, 0, -70, -22, -78, -60, -70, -78, -61, -60,
            -66, -22, -84, 0, -100, 10, -78, 18, -88, 38, -122, 46, -148, 36, -150, 12,
        ],
    ];

    /// <summary>لح with a level join.</summary>
    public static readonly int[][] LamBesideHah =
    [
        [0, -66, 0, -8, -8, 0, -40, 0],
        [-84, -12, -72, -18, -38, -2, -70, 6, -86, 26, -80, 48, -58, 56, -36, 50],
    ];

    /// <summary>لح with the Lam standing on the head of the Hah.</summary>
    public static readonly int[][] LamOverHah =
    [
        [-28, -88, -28, -34, -44, -22, -30, -18, 0, -4, -32, 6, -48, 26, -42, 48, -20, 56, 2, 50],
    ];

    public GreyImage Paper { get; } = GreyImage.Blank(width, height);

    public byte Shade { get; set; } = 30;

    public int Radius { get; set; } = 2;

    /// <summary>One word in a cell of its own.</summary>
    public static GreyImage Cell(params int[][] strokes) => new Pen().Write(300, 140, strokes).Paper;

    public Pen Write(int right, int baseline, params int[][] strokes)
    {
        foreach (var stroke in strokes)
        {
            var corners = stroke.Chunk(2).Select(pair => new Vector2(right + pair[0], baseline + pair[1])).ToList();
            foreach (var (from, to) in corners.Zip(corners.Skip(1).DefaultIfEmpty(corners[0] + Vector2.One)))
            {
                var steps = (int)Vector2.Distance(from, to) + 1;
                for (var step = 0; step <= steps; step++)
                {
                    PenPoint(Vector2.Lerp(from, to, (float)step / steps));
                }
            }
        }

        return this;
    }

    /// <summary>Words from right to left along a line that falls by a slope as it goes.</summary>
    public Pen WriteLine(int baseline, double slope, params int[][][] words)
    {
        var right = width - 40;
        foreach (var word in words)
        {
            Write(right, baseline + (int)(slope * (width - right)), word);
            right += word.Min(stroke => stroke.Where((_, i) => i % 2 == 0).Min()) - 45;
        }

        return this;
    }

    private void PenPoint(Vector2 centre)
    {
        var box = new PixelBox((int)centre.X, (int)centre.Y, 1, 1).Inflate(Radius + 1).Intersect(Paper.Bounds);
        for (var y = box.Y; y < box.Bottom; y++)
        {
            for (var x = box.X; x < box.Right; x++)
            {
                if (Vector2.Distance(centre, new Vector2(x, y)) <= Radius + 0.3f)
                {
                    Paper[x, y] = Shade;
                }
            }
        }
    }
}
