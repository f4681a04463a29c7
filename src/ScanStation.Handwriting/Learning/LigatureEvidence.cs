namespace ScanStation.Handwriting.Learning;

/// <summary>What the ligature network saw in a pair, kept so that its call can be made again from decisions.</summary>
/// <param name="LogOdds">That it is a ligature, by the network alone.</param>
/// <param name="Traits">Its first hidden layer, as a vector of length 1.</param>
internal sealed record LigatureEvidence(float LogOdds, float[] Traits)
{
    public static LigatureEvidence Read(byte[] bytes)
    {
        var values = Array.ConvertAll(MemoryMarshal.Cast<byte, Half>(bytes).ToArray(), value => (float)value);
        return new LigatureEvidence(values[0], values[1..]);
    }

    /// <summary>As little-endian 16-bit floats.</summary>
    public byte[] ToBytes()
    {
        Half[] values = [(Half)LogOdds, .. Traits.Select(trait => (Half)trait)];
        return MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
    }
}
