using System.Numerics;
using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Placing;

/// <summary>How far a rule lies from where it would on flat paper: down for a level rule, else to the right.</summary>
internal readonly record struct RuleOffset(MmPoint Place, bool IsLevel, double Mm);

/// <summary>
/// How curl or an uneven feed has moved each place of a page. Around each node of a grid, a plane is fitted to the
/// offsets of the nearest rules. Nodes are worked out when first asked for, by one thread.
/// </summary>
internal sealed class Bend(IReadOnlyList<RuleOffset> offsets)
{
    private const double NodeStepMm = 5;

    private readonly Dictionary<(int Column, int Row), MmPoint> nodes = [];
    private readonly Field across = new([.. offsets.Where(offset => !offset.IsLevel)], isLevel: false);
    private readonly Field down = new([.. offsets.Where(offset => offset.IsLevel)], isLevel: true);

    public static Bend None => new([]);

    public double LargestMm => offsets.Select(offset => Math.Abs(offset.Mm)).DefaultIfEmpty().Max();

    /// <summary>Both offsets of a point that was seen away from its place.</summary>
    public static RuleOffset[] OffsetsOf(MmPoint place, MmPoint shift) =>
        [new(place, IsLevel: false, shift.X), new(place, IsLevel: true, shift.Y)];

    /// <summary>The bend by finer measurements, and by these where there are none of those nearby.</summary>
    public Bend With(IReadOnlyList<RuleOffset> finer)
    {
        const double nearbyMm = 3;
        static (bool, int, int) SquareOf(RuleOffset offset, int right = 0, int down = 0) =>
            (offset.IsLevel, (int)(offset.Place.X / nearbyMm) + right, (int)(offset.Place.Y / nearbyMm) + down);

        var covered = offsets.Count == 0 ? [] : finer
            .SelectMany(offset => Enumerable.Range(0, 9).Select(i => SquareOf(offset, i % 3 - 1, i / 3 - 1)))
            .ToHashSet();
        return new Bend([.. finer, .. offsets.Where(offset => !covered.Contains(SquareOf(offset)))]);
    }

    public MmPoint At(MmPoint place)
    {
        if (offsets.Count == 0)
        {
            return default;
        }

        var (x, y) = (place.X / NodeStepMm, place.Y / NodeStepMm);
        var (column, row) = ((int)Math.Floor(x), (int)Math.Floor(y));
        var upper = MmPoint.Between(Node(column, row), Node(column + 1, row), x - column);
        var lower = MmPoint.Between(Node(column, row + 1), Node(column + 1, row + 1), x - column);
        return MmPoint.Between(upper, lower, y - row);
    }

    private MmPoint Node(int column, int row)
    {
        if (!nodes.TryGetValue((column, row), out var shift))
        {
            var place = new MmPoint(column * NodeStepMm, row * NodeStepMm);
            nodes[(column, row)] = shift = new MmPoint(across.At(place), down.At(place));
        }

        return shift;
    }

    /// <summary>The offsets of one direction, padded to whole vectors with places too far away to count.</summary>
    private sealed class Field(RuleOffset[] known, bool isLevel)
    {
        /// <summary>Offsets closer together than this are averaged rather than followed.</summary>
        private const float SmoothingMm = 4;

        /// <summary>A slope is believed once the offsets that show it are about this far apart.</summary>
        private const float SlopeBiasMm = 2;

        private readonly float[] xs = Padded(known, offset => offset.Place.X, 1e4f);
        private readonly float[] ys = Padded(known, offset => offset.Place.Y, 1e4f);
        private readonly float[] values = Padded(known, offset => offset.Mm, 0);

        public double At(MmPoint place)
        {
            // A feeder shifts whole lines of the scan, so a rule tells more about places in line with it.
            var (xShare, yShare) = isLevel ? (0.3f, 1f) : (1f, 0.3f);
            Vector<float> w = default, wx = default, wy = default, wxx = default, wxy = default, wyy = default;
            Vector<float> wv = default, wvx = default, wvy = default;
            for (var i = 0; i < xs.Length; i += Vector<float>.Count)
            {
                var x = new Vector<float>(xs, i) - new Vector<float>((float)place.X);
                var y = new Vector<float>(ys, i) - new Vector<float>((float)place.Y);
                var value = new Vector<float>(values, i);
                var nearness = new Vector<float>(SmoothingMm * SmoothingMm);
                nearness /= nearness + x * x * xShare + y * y * yShare;
                var weight = nearness * nearness * nearness;
                var (weightX, weightY) = (weight * x, weight * y);
                (w, wx, wy) = (w + weight, wx + weightX, wy + weightY);
                (wxx, wxy, wyy) = (wxx + weightX * x, wxy + weightX * y, wyy + weightY * y);
                (wv, wvx, wvy) = (wv + weight * value, wvx + weightX * value, wvy + weightY * value);
            }

            double total = Vector.Sum(w);
            double Mean(Vector<float> sum) => Vector.Sum(sum) / total;
            if (known.Length == 0)
            {
                return 0;
            }

            // The farther the nearest rules are, the less a slope is carried on.
            var (meanX, meanY, mean) = (Mean(wx), Mean(wy), Mean(wv));
            var bias = SlopeBiasMm * SlopeBiasMm + 0.1 * (meanX * meanX + meanY * meanY);
            var (xx, yy) = (Mean(wxx) - meanX * meanX + bias, Mean(wyy) - meanY * meanY + bias);
            var (xy, vx, vy) = (Mean(wxy) - meanX * meanY, Mean(wvx) - mean * meanX, Mean(wvy) - mean * meanY);
            var determinant = xx * yy - xy * xy;
            return mean - (meanX * (vx * yy - vy * xy) + meanY * (vy * xx - vx * xy)) / determinant;
        }

        private static float[] Padded(RuleOffset[] offsets, Func<RuleOffset, double> valueOf, float padding) =>
        [
            .. offsets.Select(offset => (float)valueOf(offset)),
            .. Enumerable.Repeat(
                padding, Vector<float>.Count - 1 - (offsets.Length + Vector<float>.Count - 1) % Vector<float>.Count),
        ];
    }
}
