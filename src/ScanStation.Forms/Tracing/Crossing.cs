namespace ScanStation.Forms.Tracing;

/// <summary>The ways along rules, clockwise.</summary>
internal enum Way
{
    Right,
    Down,
    Left,
    Up,
}

/// <summary>A stretch of rule from one crossing to the next.</summary>
/// <param name="Darkness">From 0 to 1.</param>
internal sealed record Link(Crossing To, double Darkness);

/// <summary>A place where a level and an upright rule meet: a corner, a T or a cross.</summary>
internal sealed class Crossing(PixelPoint place, TracedRule level, TracedRule upright)
{
    private readonly Link?[] links = new Link?[4];

    public PixelPoint Place => place;

    public TracedRule Level => level;

    public TracedRule Upright => upright;

    public int LinkCount => links.Count(link => link is not null);

    /// <summary>Whether it has a level and an upright link, as the corner of any box has.</summary>
    public bool IsCorner =>
        (this[Way.Left] ?? this[Way.Right]) is not null && (this[Way.Up] ?? this[Way.Down]) is not null;

    public Link? this[Way way] => links[(int)way];

    public static Way Opposite(Way way) => (Way)(((int)way + 2) % 4);

    public void Join(Way way, Crossing other, double darkness)
    {
        links[(int)way] = new Link(other, darkness);
        other.links[(int)Opposite(way)] = new Link(this, darkness);
    }

    /// <summary>The pairs of a level and an upright way that both have a link.</summary>
    public IEnumerable<(Way Level, Way Upright)> Angles() =>
        from across in (Way[])[Way.Right, Way.Left]
        from down in (Way[])[Way.Down, Way.Up]
        where this[across] is not null && this[down] is not null
        select (across, down);

    public void Unlink() => Array.Clear(links);
}
