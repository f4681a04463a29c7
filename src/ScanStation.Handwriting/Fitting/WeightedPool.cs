namespace ScanStation.Handwriting.Fitting;

/// <summary>Hands out things at random, each in proportion to its weight.</summary>
internal sealed class WeightedPool<T>
{
    private readonly IReadOnlyList<T> items;
    private readonly double[] runningWeights;

    public WeightedPool(IReadOnlyList<T> items, Func<T, double> weightOf)
    {
        this.items = items;
        runningWeights = new double[items.Count];
        var total = 0.0;
        for (var i = 0; i < items.Count; i++)
        {
            runningWeights[i] = total += weightOf(items[i]);
        }
    }

    public T Draw(Random random)
    {
        var index = Array.BinarySearch(runningWeights, random.NextDouble() * runningWeights[^1]);
        return items[index < 0 ? ~index : index];
    }
}
