using System.Globalization;
using BitMiracle.LibJpeg.Classic;
using static BitMiracle.LibJpeg.Classic.J_MESSAGE_CODE;

namespace ScanStation.Imaging.Codecs;

/// <summary>Finds holes in a JPEG's data. Decoders only warn of them and draw on, and Skia drops the warning.</summary>
internal static class JpegDamage
{
    public static bool IsIn(Stream jpeg)
    {
        var warnings = new Warnings();
        try
        {
            // At an eighth of its size every code is read, and next to nothing is computed.
            var decoder = new jpeg_decompress_struct(warnings);
            decoder.jpeg_stdio_src(jpeg);
            decoder.jpeg_read_header(require_image: true);
            (decoder.Scale_num, decoder.Scale_denom) = (1, 8);
            decoder.jpeg_start_decompress();
            byte[][] row = [new byte[decoder.Output_width * decoder.Output_components]];
            while (decoder.Output_scanline < decoder.Output_height && !warnings.FoundDamage)
            {
                decoder.jpeg_read_scanlines(row, 1);
            }

            decoder.jpeg_finish_decompress();
        }
        catch (Exception error) when (error is not IOException)
        {
            // It knows fewer kinds of JPEG than the decoders do. They have the last word on those.
        }

        return warnings.FoundDamage;
    }

    private sealed class Warnings : jpeg_error_mgr
    {
        // Some writers pad their data with a few bytes.
        private const int MostPadding = 64;

        private J_MESSAGE_CODE code;

        public bool FoundDamage { get; private set; }

        public override void emit_message(int msg_level)
        {
            if (msg_level >= 0)
            {
                return;
            }

            var bytes = format_message();
            FoundDamage |= code is JWRN_HIT_MARKER or JWRN_HUFF_BAD_CODE or JWRN_ARITH_BAD_CODE or JWRN_MUST_RESYNC
                || (code is JWRN_EXTRANEOUS_DATA && int.Parse(bytes, CultureInfo.InvariantCulture) > MostPadding);
        }

        // This is the only place where it tells a warning's code. The text is then the warning's first number.
        protected override string GetMessageText(int code)
        {
            this.code = (J_MESSAGE_CODE)code;
            return this.code == JWRN_EXTRANEOUS_DATA ? "{0}" : "";
        }
    }
}
