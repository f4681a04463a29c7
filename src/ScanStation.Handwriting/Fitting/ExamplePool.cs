namespace ScanStation.Handwriting.Fitting;

/// <summary>Examples wait here and leave in random order, since those of one word are much alike.</summary>
/// <param name="learn">Gets the features and the targets of each that leaves.</param>
internal sealed class ExamplePool(int size, Random random, Action<float[], float[]> learn)
{
    private readonly (float[] Features, float[] Targets)?[] slots = new (float[], float[])?[size];

    /// <param name="targets">The chances wanted. Their sum in a group is its weight, so zeros teach it nothing.</param>
    public void Add(ReadOnlySpan<float> features, ReadOnlySpan<float> targets)
    {
        ref var slot = ref slots[random.Next(size)];
        if (slot is var (oldFeatures, oldTargets))
        {
            learn(oldFeatures, oldTargets);
        }

        slot ??= (new float[features.Length], new float[targets.Length]);
        features.CopyTo(slot.Value.Features);
        targets.CopyTo(slot.Value.Targets);
    }
}
