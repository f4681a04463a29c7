using System.Numerics.Tensors;

namespace ScanStation.Handwriting.Model;

/// <summary>Where a text stands. Each has its own share of false alarms.</summary>
internal enum Setting
{
    Letter,
    Word,
    Paragraph,
}

/// <summary>
/// Turns the evidence for a rival text into the log odds that a person should look. It is a logistic regression for
/// each kind of rival, and is fitted on writers that the networks have not seen.
/// </summary>
internal sealed class Verdict
{
    public const int Kinds = 7;
    public const int Features = 23;

    /// <summary>Those of each kind in turn, and then the limit of each setting.</summary>
    public float[] Weights { get; } = new float[Kinds * Features + Enum.GetValues<Setting>().Length];

    public ref float LimitOf(Setting setting) => ref Weights[Kinds * Features + (int)setting];

    public float Score(int kind, ReadOnlySpan<float> evidence) =>
        TensorPrimitives.Dot(Weights.AsSpan(kind * Features, Features), evidence);
}
