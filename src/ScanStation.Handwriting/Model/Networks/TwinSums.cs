namespace ScanStation.Handwriting.Model.Networks;

/// <summary>
/// The sums of two neighbouring vectors of outputs, which share the work of spreading a factor over their lanes. Where
/// one vector fills a panel, the second is left out.
/// </summary>
internal struct TwinSums<TLanes, TVector>
    where TLanes : ILanes<TVector>
    where TVector : struct
{
    private TVector first;
    private TVector second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProducts(TVector firstTerms, TVector secondTerms, int factor)
    {
        var factors = TLanes.Of(factor);
        first = TLanes.AddProduct(first, firstTerms, factors);
        if (TLanes.Count < Layer.Lanes)
        {
            second = TLanes.AddProduct(second, secondTerms, factors);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ref int target, nint offset)
    {
        TLanes.Store(first, ref target, offset);
        if (TLanes.Count < Layer.Lanes)
        {
            TLanes.Store(second, ref target, offset + TLanes.Count);
        }
    }
}
