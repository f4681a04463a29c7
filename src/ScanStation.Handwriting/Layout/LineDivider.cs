using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Layout;

/// <summary>Gives bodies to lines, and cuts those that join two lines where their strokes meet.</summary>
/// <param name="courses">From the top down.</param>
internal sealed class LineDivider(List<TextLineCourse> courses, double strokeWidth)
{
    /// <summary>
    /// How much nearer to its line a cut must bring the ink, in body heights of stroke times body heights.
    /// </summary>
    private const double LeastGainAtJunction = 0.7;

    /// <summary>A plain stroke is most likely one tall letter, so cutting it needs a greater gain.</summary>
    private const double LeastGainElsewhere = 1.4;

    /// <summary>Two lines seldom touch in more places than this within one body.</summary>
    private const int MostCuts = 6;

    public int LineOf(Region body)
    {
        var (x, y) = body.Centroid();
        return LineAt(x, y);
    }

    public IEnumerable<(int Line, Region Ink)> Divide(Region body) => Divide(body, MostCuts);

    private IEnumerable<(int Line, Region Ink)> Divide(Region body, int cutsLeft)
    {
        var box = body.Box;
        var (top, bottom) = (LineAt(box.CentreX, box.Y), LineAt(box.CentreX, box.Bottom));
        if (top >= bottom || box.Height < courses[top].Height || cutsLeft == 0)
        {
            return [(LineOf(body), body)];
        }

        var graph = new StrokeGraph(body, StrokeGraph.Thin(body, strokeWidth), (int)Math.Ceiling(strokeWidth));
        if (BestCut(graph, top, bottom) is not { } cut)
        {
            return [(LineOf(body), body)];
        }

        var parts = graph.Split(2, Array.ConvertAll(graph.Nodes, node => cut.Leads(node.Index) ? 1 : 0));
        return parts.SelectMany(part => Components.Of(part)).SelectMany(part => Divide(part, cutsLeft - 1));
    }

    /// <summary>
    /// The node whose branch gains most by going to another line than the rest; null if none gains enough.
    /// </summary>
    private StrokeNode? BestCut(StrokeGraph graph, int topLine, int bottomLine)
    {
        var costs = courses[topLine..(bottomLine + 1)].ConvertAll(course => course.RunningCost(graph));
        var uncut = costs.Min(cost => cost[^1]);
        var best = graph.Nodes.Skip(1).MaxBy(Gain);
        return best is not null && Gain(best) > 0 ? best : null;

        double Gain(StrokeNode node)
        {
            var branch = costs.Min(cost => node.SumOver(cost, isBranch: true));
            var rest = costs.Min(cost => node.SumOver(cost, isBranch: false));
            return uncut - branch - rest - (node.IsAtJunction ? LeastGainAtJunction : LeastGainElsewhere);
        }
    }

    private int LineAt(double x, double y)
    {
        var line = 0;
        while (line + 1 < courses.Count && courses[line + 1].Distance(x, y) < courses[line].Distance(x, y))
        {
            line++;
        }

        return line;
    }
}
