namespace Grainer.SoundFiles;

/// <summary>The loudspeaker that a channel is meant for, as its bit in WAV's channel mask.</summary>
[Flags]
internal enum Speaker
{
    None = 0,
    FrontLeft = 1 << 0,
    FrontRight = 1 << 1,
    FrontCentre = 1 << 2,
    LowFrequency = 1 << 3,
    BackLeft = 1 << 4,
    BackRight = 1 << 5,
    FrontLeftOfCentre = 1 << 6,
    FrontRightOfCentre = 1 << 7,
    BackCentre = 1 << 8,
    SideLeft = 1 << 9,
    SideRight = 1 << 10,
    TopCentre = 1 << 11,
    TopFrontLeft = 1 << 12,
    TopFrontCentre = 1 << 13,
    TopFrontRight = 1 << 14,
    TopBackLeft = 1 << 15,
    TopBackCentre = 1 << 16,
    TopBackRight = 1 << 17,
}
