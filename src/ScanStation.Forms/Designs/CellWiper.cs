namespace ScanStation.Forms.Designs;

/// <summary>Empties the cells of a filled sheet, and keeps only their rules and guide lines.</summary>
internal static class CellWiper
{
    private const int PaperLevel = 240;
    private const int RuleLevel = 200;
    private const double RuleHalfWidthMm = 0.55;
    private const double ThickestRuleMm = 1.2;

    /// <summary>No stroke runs straight for this long.</summary>
    private const double LongGuideMm = 40;

    /// <summary>Changes the picture, and returns it.</summary>
    public static GreyImage Wipe(GreyImage sheet, IReadOnlyList<MmBox> cells)
    {
        var insides = cells.Select(cell => InsideOf(cell, sheet)).ToList();
        var guides = insides.ConvertAll(inside => GuidesIn(sheet.Crop(inside)));
        foreach (var (i, inside) in insides.Index())
        {
            // A rounded corner cuts across the corner of its box.
            var corner = Math.Min(Blank.Pixels(2), Math.Min(inside.Width, inside.Height) / 10);
            sheet.Fill(inside with { X = inside.X + corner, Width = inside.Width - 2 * corner }, GreyImage.White);
            sheet.Fill(inside with { Y = inside.Y + corner, Height = inside.Height - 2 * corner }, GreyImage.White);
            foreach (var guide in guides[i])
            {
                // A stroke may cross one cell from rule to rule, but not most cells at one height.
                var like = guides.Where((_, other) => cells[i].IsLike(cells[other])).ToList();
                var (axes, repeats) =
                    (new Axes(sheet, guide.IsLevel), like.Count(others => others.Exists(guide.IsLike)));
                var area = axes.Turn(inside);
                if (area.Width >= Blank.Pixels(LongGuideMm) || repeats > Math.Max(1, like.Count / 2))
                {
                    sheet.Fill(axes.Turn(area with { Y = area.Y + guide.Offset, Height = 1 }), guide.Level);
                }
            }
        }

        return sheet;
    }

    /// <summary>Clear of its rules, however thick those are.</summary>
    private static PixelBox InsideOf(MmBox cell, GreyImage sheet)
    {
        bool IsOnRule(MmLine side) =>
            new Histogram(sheet.Crop(Blank.Pixels(side.Box.Inflate(0.1)))).Percentile(0.6) < RuleLevel;
        var inset = RuleHalfWidthMm;
        while (inset < ThickestRuleMm && cell.Inflate(-inset).Sides.Any(IsOnRule))
        {
            inset += 0.15;
        }

        var inside = Blank.Pixels(cell.Inflate(-inset)).Intersect(sheet.Bounds);
        return inside.IsEmpty ? default : inside;
    }

    /// <summary>The rows and columns that have one level nearly all along.</summary>
    private static List<Guide> GuidesIn(GreyImage inside)
    {
        var guides = new List<Guide>();
        foreach (var isLevel in (bool[])[true, false])
        {
            var axes = new Axes(inside, isLevel);
            for (var across = 0; across < axes.Breadth; across++)
            {
                // A dotted guide has a dot in every such piece.
                var pieces = Enumerable.Range(0, axes.Length).Chunk(Blank.Pixels(1.6))
                    .Select(piece => piece.Min(along => axes[along, across])).Order().ToList();
                if (pieces.Count >= 7 && pieces[(int)(0.92 * pieces.Count)] <= PaperLevel)
                {
                    guides.Add(new Guide(isLevel, across, pieces[pieces.Count * 7 / 10]));
                }
            }
        }

        return guides;
    }

    private sealed record Guide(bool IsLevel, int Offset, byte Level)
    {
        public bool IsLike(Guide other) => IsLevel == other.IsLevel && Math.Abs(Offset - other.Offset) <= 2;
    }
}
