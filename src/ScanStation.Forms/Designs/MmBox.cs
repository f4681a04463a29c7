using System.Text.Json;
using System.Text.Json.Serialization;

namespace ScanStation.Forms.Designs;

/// <summary>A rectangle on the paper, in millimetres. In JSON it is [x, y, width, height].</summary>
[JsonConverter(typeof(MmBoxConverter))]
internal readonly record struct MmBox(double X, double Y, double Width, double Height)
{
    public double Right => X + Width;

    public double Bottom => Y + Height;

    public double Area => Width * Height;

    public MmPoint Centre => new(X + Width / 2, Y + Height / 2);

    /// <summary>Clockwise from the top left.</summary>
    public MmPoint[] Corners => [new(X, Y), new(Right, Y), new(Right, Bottom), new(X, Bottom)];

    /// <summary>The top, the bottom, the left and the right.</summary>
    public MmLine[] Sides =>
        [new(true, Y, X, Right), new(true, Bottom, X, Right), new(false, X, Y, Bottom), new(false, Right, Y, Bottom)];

    public static MmBox FromEdges(double left, double top, double right, double bottom) =>
        new(left, top, right - left, bottom - top);

    public static MmBox Around(IEnumerable<MmBox> boxes) => boxes.Aggregate((all, box) => all.Union(box));

    public static MmBox Around(MmPoint centre, double width, double height) =>
        new(centre.X - width / 2, centre.Y - height / 2, width, height);

    public MmBox Offset(double right, double down) => this with { X = X + right, Y = Y + down };

    public MmBox Inflate(double mm) => Inflate(mm, mm);

    public MmBox Inflate(double across, double down) =>
        new(X - across, Y - down, Width + 2 * across, Height + 2 * down);

    /// <summary>To the hundredths of a millimetre that JSON keeps.</summary>
    public MmBox Rounded() => new(Math.Round(X, 2), Math.Round(Y, 2), Math.Round(Width, 2), Math.Round(Height, 2));

    public bool Contains(MmPoint point) => point.X >= X && point.X <= Right && point.Y >= Y && point.Y <= Bottom;

    public bool Contains(MmBox other) => other.X >= X && other.Right <= Right && other.Y >= Y && other.Bottom <= Bottom;

    /// <summary>Whether they have about the same size.</summary>
    public bool IsLike(MmBox other) =>
        Math.Abs(Width - other.Width) < 0.15 * Width && Math.Abs(Height - other.Height) < 0.15 * Height;

    public bool Overlaps(MmBox other) => other.X < Right && X < other.Right && other.Y < Bottom && Y < other.Bottom;

    public MmBox Intersect(MmBox other) => FromEdges(
        Math.Max(X, other.X), Math.Max(Y, other.Y), Math.Min(Right, other.Right), Math.Min(Bottom, other.Bottom));

    public MmBox Union(MmBox other) => FromEdges(
        Math.Min(X, other.X), Math.Min(Y, other.Y), Math.Max(Right, other.Right), Math.Max(Bottom, other.Bottom));
}

internal sealed class MmBoxConverter : JsonConverter<MmBox>
{
    public override MmBox Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var numbers = new List<double>();
        var isArray = reader.TokenType == JsonTokenType.StartArray;
        while (isArray && reader.Read() && reader.TokenType == JsonTokenType.Number)
        {
            numbers.Add(reader.GetDouble());
        }

        return reader.TokenType == JsonTokenType.EndArray && numbers is [var x, var y, var width, var height]
            ? new MmBox(x, y, width, height)
            : throw new JsonException("A box must be four numbers: [x, y, width, height].");
    }

    public override void Write(Utf8JsonWriter writer, MmBox value, JsonSerializerOptions options) =>
        writer.WriteRawValue(FormattableString.Invariant(
            $"[{value.X:0.##}, {value.Y:0.##}, {value.Width:0.##}, {value.Height:0.##}]"));
}
