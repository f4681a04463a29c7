namespace ScanStation.Forms.Designs;

/// <summary>A level or upright line on the paper, such as one side of a box.</summary>
/// <param name="Across">How far down a level line lies, or how far to the right an upright one.</param>
internal readonly record struct MmLine(bool IsLevel, double Across, double From, double To)
{
    public double Length => To - From;

    public MmPoint Middle => At(0.5);

    /// <summary>The line as a box without thickness.</summary>
    public MmBox Box => IsLevel ? new MmBox(From, Across, Length, 0) : new MmBox(Across, From, 0, Length);

    /// <summary>The place at a share of its length.</summary>
    public MmPoint At(double share) =>
        IsLevel ? new MmPoint(From + share * Length, Across) : new MmPoint(Across, From + share * Length);

    public MmLine Part(MmPoint middle, double length)
    {
        var along = IsLevel ? middle.X : middle.Y;
        return this with { From = along - length / 2, To = along + length / 2 };
    }
}
