using System.Numerics;
using ScanStation.Handwriting.Fitting;
using ScanStation.Handwriting.Layout;

namespace ScanStation.Recognition.Features;

/// <summary>Makes the same writing look like another hand's: wider or narrower, slanted and tilted.</summary>
internal static class Distortion
{
    private const double MostLogStretch = 0.35;
    private const double MostSlant = 0.25;
    private const double MostTilt = 0.1;

    /// <summary>The writing as it is, then wider, narrower, and slanted each way.</summary>
    public static IReadOnlyList<Matrix3x2> Views { get; } =
    [
        Matrix3x2.Identity,
        Matrix3x2.CreateScale(1.2f, 1),
        Matrix3x2.CreateScale(1 / 1.2f, 1),
        Matrix3x2.CreateSkew(0.15f, 0),
        Matrix3x2.CreateSkew(-0.15f, 0),
    ];

    public static Matrix3x2 Draw(Random random) =>
        new(MathF.Exp(random.Within(MostLogStretch)), random.Within(MostTilt), random.Within(MostSlant), 1, 0, 0);

    public static Writing Apply(Writing writing, Matrix3x2 distortion)
    {
        var ink = Region.Union(writing.Bodies);
        if (distortion.IsIdentity || ink.Area == 0)
        {
            return writing;
        }

        var box = ink.Box;
        var source = GreyImage.Blank(box.Width, box.Height);
        ink.Offset(-box.X, -box.Y).Paint(source, 0);

        var size = new Vector2(box.Width, box.Height);
        var reach = Vector2.Max(
            Vector2.Abs(Vector2.Transform(size, distortion)),
            Vector2.Abs(Vector2.Transform(size with { X = -size.X }, distortion)));
        var forward = Matrix3x2.CreateTranslation(-size / 2) * distortion * Matrix3x2.CreateTranslation(reach / 2);
        Matrix3x2.Invert(forward, out var backward);

        var target = GreyImage.Blank((int)reach.X + 1, (int)reach.Y + 1);
        for (var y = 0; y < target.Height; y++)
        {
            for (var x = 0; x < target.Width; x++)
            {
                var from = Vector2.Transform(new Vector2(x + 0.5f, y + 0.5f), backward);
                if (from.X >= 0 && from.Y >= 0 && from.X < size.X && from.Y < size.Y)
                {
                    target[x, y] = source[(int)from.X, (int)from.Y];
                }
            }
        }

        var distorted = Region.DarkerThan(target, GreyImage.White);
        return distorted.Area == 0 ? writing : writing with { Bodies = [distorted] };
    }
}
