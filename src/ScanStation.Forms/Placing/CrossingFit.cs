using ScanStation.Forms.Tracing;

namespace ScanStation.Forms.Placing;

/// <summary>Which ways of a scan the ways of a printed page run: one of four turns, each plain or mirrored.</summary>
internal readonly record struct PageTurn(Way Right, Way Down)
{
    public Way Of(Way printed) => printed switch
    {
        Way.Right => Right,
        Way.Down => Down,
        Way.Left => Crossing.Opposite(Right),
        _ => Crossing.Opposite(Down),
    };
}

/// <summary>One way to lay a page's printed crossings on those of a scan.</summary>
/// <param name="Seen">For each printed crossing, the scan's; null where there is none.</param>
/// <param name="Missed">The printed crossings that should be in view and are not there.</param>
internal sealed record CrossingFit(
    PrintedCrossings Printed, Ruling Ruling, PageTurn PageTurn, Crossing?[] Seen, int Found, IReadOnlyList<int> Missed)
{
    /// <summary>Crossings place a rule to within this distance. Whatever lies farther off is not that rule.</summary>
    public const double ReachMm = 1.5;

    public int Score => Found - Missed.Count;

    /// <summary>
    /// Where a stroke's crossing stood in for a rule's, it has moved unlike its neighbours, and is left out.
    /// </summary>
    public Placement ToPlacement()
    {
        const double slackMm = 0.6;
        const double slackPerMm = 0.03;
        var found = Enumerable.Range(0, Seen.Length).Where(i => Seen[i] is not null)
            .ToDictionary(i => i, i => (Place: Printed.Places[i], Point: Ruling.ToScan(Seen[i]!.Place)));
        var flat = PerspectiveFit.Through([.. found.Values]);
        var shifts = found.ToDictionary(seen => seen.Key, seen => flat.ToPaper(seen.Value.Point) - seen.Value.Place);
        bool MovedAlike(int i, int other) => (shifts[i] - shifts[other]).Length()
            <= slackMm + slackPerMm * (Printed.Places[i] - Printed.Places[other]).Length();
        bool IsSound(int i)
        {
            var near = Array.FindAll(Printed.Neighbours[i], other => other != i && found.ContainsKey(other));
            return 3 * near.Count(other => MovedAlike(i, other)) >= near.Length;
        }

        var sound = found.Keys.Where(IsSound).ToList();
        return Placement.Through([.. (2 * sound.Count > found.Count ? sound : [.. found.Keys]).Select(i => found[i])]);
    }

    /// <summary>
    /// Whether the scan's grid has a row or a column more or fewer. Where there is no print, nothing else shows that
    /// it is another form.
    /// </summary>
    public bool HasAnotherGrid()
    {
        var missed = Missed.Select(i => Printed.All[i]).ToHashSet();
        var taken = Seen.OfType<Crossing>().ToHashSet();
        bool GoesOn(Crossing printed, Way way) => printed[way] is null
            && Seen[Printed.IndexOf(printed)]?[PageTurn.Of(way)] is { } link && !taken.Contains(link.To);

        var lines = Printed.All.GroupBy(crossing => crossing.Level)
            .Concat(Printed.All.GroupBy(crossing => crossing.Upright));
        var (longest, placement) = (lines.Max(line => line.Count()), ToPlacement());
        var onPage = Ruling.Crossings.Count(
            crossing => Printed.Paper.Contains(placement.Transform.ToPaper(Ruling.ToScan(crossing.Place))));
        return 2 * Found < onPage || lines.Where(line => line.Count() >= Math.Min(longest, 4)).Any(line =>
            line.All(missed.Contains)
            || Enum.GetValues<Way>().Any(way => line.Count(printed => GoesOn(printed, way)) >= 0.7 * line.Count()));
    }
}
