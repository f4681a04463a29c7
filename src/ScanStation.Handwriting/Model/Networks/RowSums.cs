using System.Runtime.Intrinsics;

namespace ScanStation.Handwriting.Model.Networks;

/// <summary>Multiplies a few cases by a layer, by adding up the rows of the inputs that are not zero.</summary>
internal static class RowSums
{
    /// <summary>Two vectors of sums for each of so many cases stay in registers while the rows go by.</summary>
    private const int GroupSize = 4;

    /// <summary>For each mask of eight bits, the numbers of those that are set.</summary>
    private static readonly Vector128<ushort>[] LanesOfMask = ListLanes();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Of(RoundedLayer layer, ReadOnlySpan<int> pairs, Span<int> sums, bool mayGoWide)
    {
        if (mayGoWide && WideLanes.IsSupported)
        {
            AddRows<WideLanes, Vector512<int>>(layer, pairs, sums);
        }
        else
        {
            AddRows<UsualLanes, Vector<int>>(layer, pairs, sums);
        }
    }

    private static Vector128<ushort>[] ListLanes()
    {
        var lists = new Vector128<ushort>[256];
        for (var mask = 0; mask < lists.Length; mask++)
        {
            for (var (rest, count) = (mask, 0); rest != 0; rest &= rest - 1)
            {
                lists[mask] = lists[mask].WithElement(count++, (ushort)int.TrailingZeroCount(rest));
            }
        }

        return lists;
    }

    /// <summary>Lists the pairs that are not zero in all cases, and returns their count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ListActive(ReadOnlySpan<int> inputs, Span<ushort> active)
    {
        var (count, next, lanesOfMask) = (0, 0, LanesOfMask);
        for (; next + 8 <= active.Length; next += 8)
        {
            var any = Vector256<int>.Zero;
            for (var at = next; at <= inputs.Length - 8; at += active.Length)
            {
                any |= Vector256.LoadUnsafe(in inputs[0], (nuint)at);
            }

            // A branch for each input would be slow here.
            var mask = (~Vector256.IsZero(any)).ExtractMostSignificantBits();
            (lanesOfMask[mask] + Vector128.Create((ushort)next)).CopyTo(active[count..]);
            count += BitOperations.PopCount(mask);
        }

        while (next < active.Length)
        {
            active[count++] = (ushort)next++;
        }

        return count;
    }

    /// <summary>
    /// Every group of cases uses some columns while they are in the cache. Where there are too few cases or columns,
    /// the last is summed again, which takes no longer than waiting for each sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRows<TLanes, TVector>(RoundedLayer layer, ReadOnlySpan<int> inputs, Span<int> outputs)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        var (pairs, width, count) = (layer.Pairs, layer.Outputs, inputs.Length / layer.Pairs);
        Span<Cases> groups = stackalloc Cases[(count + GroupSize - 1) / GroupSize];
        using var room = Scratch.Of(groups.Length * pairs, out Span<ushort> active);
        for (var i = 0; i < groups.Length; i++)
        {
            var last = Math.Min(GroupSize, count - i * GroupSize) - 1;
            var ofGroup = inputs.Slice(i * GroupSize * pairs, (last + 1) * pairs);
            var rows = ListActive(ofGroup, active.Slice(i * pairs, pairs));
            groups[i] = new Cases(rows, pairs, width, Math.Min(1, last), Math.Min(2, last), last);
        }

        for (var column = 0; column < width; column += 2 * TLanes.Count)
        {
            var next = Math.Min(column + TLanes.Count, width - TLanes.Count);
            for (var i = 0; i < groups.Length; i++)
            {
                AddColumns<TLanes, TVector>(
                    ref layer.TopOf(column), ref layer.TopOf(next), ref Unsafe.AsRef(in inputs[i * GroupSize * pairs]),
                    active.Slice(i * pairs, groups[i].ActiveRows), in groups[i],
                    ref outputs[i * GroupSize * width + column], next - column);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddColumns<TLanes, TVector>(
        ref int lefts, ref int rights, ref int first, Span<ushort> active, in Cases cases, ref int sums, nint next)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        ref var second = ref Unsafe.Add(ref first, cases.Second * cases.Inputs);
        ref var third = ref Unsafe.Add(ref first, cases.Third * cases.Inputs);
        ref var fourth = ref Unsafe.Add(ref first, cases.Fourth * cases.Inputs);
        TVector a0 = default, a1 = default, b0 = default, b1 = default;
        TVector c0 = default, c1 = default, d0 = default, d1 = default;
        foreach (nint i in active)
        {
            TVector left = TLanes.Load(ref lefts, i * Layer.Lanes), right = TLanes.Load(ref rights, i * Layer.Lanes);
            var factor = TLanes.Of(Unsafe.Add(ref first, i));
            (a0, a1) = (TLanes.AddProduct(a0, left, factor), TLanes.AddProduct(a1, right, factor));
            factor = TLanes.Of(Unsafe.Add(ref second, i));
            (b0, b1) = (TLanes.AddProduct(b0, left, factor), TLanes.AddProduct(b1, right, factor));
            factor = TLanes.Of(Unsafe.Add(ref third, i));
            (c0, c1) = (TLanes.AddProduct(c0, left, factor), TLanes.AddProduct(c1, right, factor));
            factor = TLanes.Of(Unsafe.Add(ref fourth, i));
            (d0, d1) = (TLanes.AddProduct(d0, left, factor), TLanes.AddProduct(d1, right, factor));
        }

        TLanes.Store(a0, ref sums, 0);
        TLanes.Store(a1, ref sums, next);
        TLanes.Store(b0, ref sums, cases.Second * cases.Outputs);
        TLanes.Store(b1, ref sums, cases.Second * cases.Outputs + next);
        TLanes.Store(c0, ref sums, cases.Third * cases.Outputs);
        TLanes.Store(c1, ref sums, cases.Third * cases.Outputs + next);
        TLanes.Store(d0, ref sums, cases.Fourth * cases.Outputs);
        TLanes.Store(d1, ref sums, cases.Fourth * cases.Outputs + next);
    }

    /// <summary>How many numbers each case takes in and gives, and which cases follow the first.</summary>
    private readonly record struct Cases(
        int ActiveRows, nint Inputs, nint Outputs, nint Second, nint Third, nint Fourth);
}
