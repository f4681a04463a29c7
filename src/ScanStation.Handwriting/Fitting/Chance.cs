namespace ScanStation.Handwriting.Fitting;

/// <summary>The random draws that fitting makes.</summary>
internal static class Chance
{
    public static bool Happens(this Random random, double chance) => random.NextDouble() < chance;

    public static float Between(this Random random, double least, double most) =>
        (float)double.Lerp(least, most, random.NextDouble());

    /// <summary>Near zero more often than not, and never further from it than the limit.</summary>
    public static float Within(this Random random, double limit) =>
        (float)(limit * (random.NextDouble() - random.NextDouble()));

    public static Vector2 Offset(this Random random, double limit) => new(random.Within(limit), random.Within(limit));

    public static T OneOf<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];
}
