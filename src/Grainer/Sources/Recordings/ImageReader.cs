using Grainer.SoundFiles;

namespace Grainer.Sources.Recordings;

/// <summary>Reads the planes of a file's image.</summary>
internal sealed class ImageReader : FrameReader
{
    private ImageReader(SoundReader file, ImageLayout layout) : base(file) => (Layout, Width) = (layout, layout.Planes);

    public ImageLayout Layout { get; }

    /// <exception cref="GrainerException">The file cannot be read, or the image does not fit it.</exception>
    public static ImageReader Open(string path, SourceImage image)
    {
        SoundReader file = SoundReader.Open(path);
        try
        {
            return new ImageReader(file, ImageLayout.Of(image, path, file.Channels, file.Map));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    protected override void Mix(float[] buffer, int channels, Span<float> target) =>
        Layout.Convert(buffer, channels, target);
}
