using System.Globalization;
using System.Text.RegularExpressions;
using ZXing;
using ZXing.Common;
using ZXing.QrCode;
using ZXing.QrCode.Internal;

namespace ScanStation.Forms;

/// <summary>The QR code on a printed page: "K7Q2MX-0012/3" is page 3 of that form.</summary>
internal sealed partial record FormCode(string Serial, int Page)
{
    /// <summary>In modules.</summary>
    public const int Side = 21;

    /// <summary>The dark modules, by column and row.</summary>
    public ByteMatrix Modules() => Encoder.encode($"{Serial}/{Page}", ErrorCorrectionLevel.Q).Matrix;

    /// <summary>
    /// Reads the code in a picture of it and its surroundings; null if none of ours stands upright there.
    /// </summary>
    public static FormCode? Read(GreyImage picture)
    {
        var format = RGBLuminanceSource.BitmapFormat.Gray8;
        var source = new RGBLuminanceSource(picture.Pixels, picture.Width, picture.Height, format);
        var hints = new Dictionary<DecodeHintType, object> { [DecodeHintType.TRY_HARDER] = true };
        var result = new QRCodeReader().decode(new BinaryBitmap(new HybridBinarizer(source)), hints)
            ?? new QRCodeReader().decode(new BinaryBitmap(new GlobalHistogramBinarizer(source)), hints);
        return result is not null && IsUpright(result.ResultPoints) ? Parse(result.Text) : null;
    }

    /// <summary>Reads a picture that shows the code alone, with some whole number of pixels to a module.</summary>
    public static FormCode? ReadInPlace(GreyImage code)
    {
        var (step, threshold) = (code.Width / Side, new Histogram(code).OtsuThreshold());
        var modules = new BitMatrix(Side);
        for (var i = 0; i < Side * Side; i++)
        {
            var (column, row) = (i % Side, i / Side);
            modules[column, row] = code[column * step + step / 2, row * step + step / 2] <= threshold;
        }

        var result = new Decoder().decode(modules, hints: null);
        return result?.Other is QRCodeDecoderMetaData { IsMirrored: true } ? null : Parse(result?.Text);
    }

    private static FormCode? Parse(string? text) => Pattern().Match(text ?? "") is { Success: true } match
        ? new FormCode(match.Groups[1].Value, int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture))
        : null;

    /// <summary>A code also reads when turned or mirrored, which would vouch for a page that lies wrongly.</summary>
    private static bool IsUpright(ResultPoint[] corners) => corners is [var bottomLeft, var topLeft, var topRight, ..]
        && topRight.X - topLeft.X > Math.Abs(topRight.Y - topLeft.Y)
        && bottomLeft.Y - topLeft.Y > Math.Abs(bottomLeft.X - topLeft.X);

    [GeneratedRegex(@"^([0-9A-Z]{6}-[0-9]{4})/([0-9]{1,2})\z")]
    private static partial Regex Pattern();
}
