using ScanStation.Forms.Designs;
using ScanStation.Forms.Mending;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Testing;

/// <summary>Measures a scan of the <see cref="TestSheet"/>.</summary>
internal sealed class TestSheetChecks(ColourImage scan, Placement placement, Blank blank)
{
    /// <summary>Feeders slip and paper stretches by about one part in a hundred.</summary>
    private const double DpiSlack = 0.02;

    /// <summary>A printer that fits the page to its margins shrinks it by up to this much.</summary>
    private const double MostShrinking = 0.1;

    /// <summary>A form's squares begin 10 mm from its edge, and a sheet may go in askew.</summary>
    private const double MostLostMm = 4;

    /// <summary>One colour must lead the others by this many levels.</summary>
    private const int LeastChroma = 25;

    public List<SheetFinding> All() => [CheckResolution(), CheckColour(), CheckEdges(), CheckDots(), CheckStreaks()];

    private SheetFinding CheckResolution()
    {
        var flat = placement.Transform.Around(TestSheet.Page.Paper.Centre);
        var (across, down) = (flat.Across.Length() * Resolution.MmPerInch, flat.Down.Length() * Resolution.MmPerInch);
        var measured = Say.TestResolution(across, down);
        var (shortfall, isEven) = (1 - across / 300, Math.Abs(across / down - 1) <= DpiSlack);
        var (verdict, advice) = shortfall switch
        {
            _ when !isEven => (Verdict.Failed, Say.TestStretched),
            >= -DpiSlack and <= DpiSlack => (Verdict.Passed, null),
            > 0 and <= MostShrinking => (Verdict.Doubted, Say.TestShrunk),
            _ => (Verdict.Failed, Say.TestScaled),
        };
        return new SheetFinding(SheetCheck.Resolution, verdict, advice is null ? measured : Say.Then(measured, advice));
    }

    private SheetFinding CheckColour()
    {
        var patches = TestSheet.Colours.Select((_, i) => MeanOf(TestSheet.PatchOf(i).Inflate(-2))).ToList();
        var paper = MeanOf(new MmBox(25, 45, 160, 15)).Min();
        bool Leads(double[] patch, int channel) =>
            patch.Where((_, other) => other != channel).All(level => patch[channel] - level >= LeastChroma);

        var (verdict, detail) = patches switch
        {
            _ when patches.Exists(patch => patch.Min() > 0.9 * paper) => (Verdict.Failed, Say.TestColourMissing),
            _ when patches.Index().All(patch => Leads(patch.Item, patch.Index)) =>
                (Verdict.Passed, Say.TestColoursRight),
            _ when Leads(patches[0], 2) && Leads(patches[2], 0) => (Verdict.Failed, Say.TestColoursSwapped),
            _ when patches.TrueForAll(patch => patch.Max() - patch.Min() < LeastChroma) =>
                (Verdict.Doubted,
                    Say.TestColoursGrey),
            _ => (Verdict.Failed, Say.TestColoursWrong),
        };
        return new SheetFinding(SheetCheck.Colour, verdict, detail);
    }

    private SheetFinding CheckEdges()
    {
        var paper = TestSheet.Page.Paper;
        int LostAt(int side) => Enumerable.Range(0, 100)
            .TakeWhile(mm => !scan.Contains(placement.Transform.ToScan(paper.Inflate(-mm).Sides[side].Middle)))
            .Count();

        int[] lost = [LostAt(0), LostAt(1), LostAt(2), LostAt(3)];
        return lost.Max() <= MostLostMm
            ? new SheetFinding(SheetCheck.Edges, Verdict.Passed, Say.TestEdgesWhole)
            : new SheetFinding(
                SheetCheck.Edges, Verdict.Failed,
                Say.TestEdgesLost(lost[0], lost[1], lost[2], lost[3]));
    }

    private SheetFinding CheckDots()
    {
        var rows = TestSheet.DotSizesMm.Select((size, i) => (Size: size, Dots: TestSheet.DotsOf(i).ToList()));

        // A printer may miss one.
        var (size, dots) = rows.LastOrDefault(row => row.Dots.Count(IsThere) < row.Dots.Count - 1);
        return dots is null
            ? new SheetFinding(SheetCheck.Dots, Verdict.Passed, Say.TestDotsSurvive(TestSheet.DotSizesMm[0]))
            : new SheetFinding(
                SheetCheck.Dots, Verdict.Failed,
                Say.TestDotsLost(dots.Count(IsThere), dots.Count, size));
    }

    /// <summary>Comes last, since it mends the scan.</summary>
    private SheetFinding CheckStreaks()
    {
        bool IsRuleOrEdge(MmPoint place) =>
            blank.HasPrintNear(place) || !TestSheet.Page.Paper.Inflate(-2).Contains(place);

        return AnySheetChecks.OfStreaks(
            Streaks.Remove(scan, point => IsRuleOrEdge(placement.ToPaper(point))), Verdict.Failed);
    }

    private bool IsThere(MmPoint dot)
    {
        const int side = 24;
        using var picture = placement.Sample(scan, MmBox.Around(dot, 2, 2), side, side);
        var levels = picture.ToGrey().Pixels.Order().ToList();
        return levels[0] < 0.7 * levels[levels.Count / 2];
    }

    private double[] MeanOf(MmBox area)
    {
        const int side = 32;
        using var picture = placement.Sample(scan, area, side, side);
        var pixels = picture.Pixels.ToArray().Chunk(ColourImage.Channels).ToList();
        return [.. Enumerable.Range(0, ColourImage.Channels).Select(channel => pixels.Average(rgb => rgb[channel]))];
    }
}
