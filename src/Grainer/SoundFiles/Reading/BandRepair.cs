using System.Reflection;
using NLayer;

namespace Grainer.SoundFiles.Reading;

/// <summary>
/// Corrects two of the tables by which NLayer 3.0.1 scales the lines of layer III. They are private, and nothing that
/// NLayer takes or gives can stand in for them. <c>MpegTests</c> fails if an upgrade moves them.
/// </summary>
internal static class BandRepair
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;
    private const int Lines = 576, Windows = 3;

    /// <summary>Prepares a new decoder for this frame's rate. NLayer fills the tables once for a rate.</summary>
    /// <returns>Whether all was found. If not, the decoder is left as it is.</returns>
    public static bool Apply(MpegFrameDecoder decoder, IMpegFrame frame)
    {
        // Every name is spelled out at its call, which is how the native build knows to keep it.
        Type? type = Type.GetType("NLayer.Decoder.LayerIIIDecoder, NLayer");
        if (type is null || typeof(MpegFrameDecoder).GetField("_layerIIIDecoder", Private) is not { } holder
            || type.GetMethod("PrepTables", Private, [typeof(IMpegFrame)]) is not { } fill
            || type.GetConstructor(Private, [])?.Invoke(null) is not { } layer)
        {
            return false;
        }

        fill.Invoke(layer, [frame]);
        if (type.GetField("_sfBandIndexS", Private)?.GetValue(layer) is not (int[] and [.., int top, _])
            || type.GetField("_cbwLookupS", Private)?.GetValue(layer) is not byte[] windowOf
            || type.GetField("_sfBandIndexL", Private)?.GetValue(layer) is not int[] starts
            || type.GetField("_cbLookupL", Private)?.GetValue(layer) is not byte[] bandOf)
        {
            return false;
        }

        // NLayer leaves out the highest band of a short block, whose three windows then all get the first one's gain.
        for (int line = Windows * top; line < Lines; line++)
        {
            windowOf[line] = (byte)((line - (Windows * top)) / ((Lines / Windows) - top));
        }

        // NLayer and ffmpeg start this band of a long block at line 330. LAME encodes it from 332, as mpg123 reads it.
        // Single frames then differ from ffmpeg's by up to −7 dB, and are the nearer to the encoder's input.
        const int Band = 18, Start = 332;
        if (frame.SampleRate == 24000)
        {
            bandOf.AsSpan(starts[Band - 1]..Start).Fill(Band - 1);
            int[] corrected = [.. starts[..Band], Start, .. starts[(Band + 1)..]];
            type.GetField("_sfBandIndexL", Private)!.SetValue(layer, corrected);
        }

        holder.SetValue(decoder, layer);
        return true;
    }
}
