namespace ScanStation.Script;

/// <summary>The shape that a letter takes from its place in a sub-word.</summary>
internal enum Shape
{
    Alone,
    Beginning,
    Middle,
    End,
}
