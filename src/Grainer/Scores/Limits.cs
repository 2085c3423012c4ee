using Grainer.Reverb;

namespace Grainer.Scores;

/// <summary>The bounds of a score, set well above real use so that a slip of the finger is refused at once.</summary>
internal static class Limits
{
    /// <summary>The newest format that this release reads.</summary>
    public const int Version = 1;

    public const int MinRate = 8000;
    public const int MaxRate = 384_000;

    /// <summary>A stream's start, and its length, in seconds: a week.</summary>
    public const double MaxTime = 604_800;

    public const int MaxStreams = 100_000;

    /// <summary>Grains a second in one stream.</summary>
    public const double MaxDensity = 1_000_000;

    public const double MinGap = 1 / MaxDensity;

    /// <summary>Steps of the scheduler that give no sound: in idle stretches, and on the way to an excerpt.</summary>
    public const long MaxSilentSteps = 2_000_000_000;

    /// <summary>A stretch of a stream is idle if it takes more steps than this for each grain that sounds.</summary>
    public const double IdleStepsPerGrain = 100_000;

    /// <summary>One grain, in seconds.</summary>
    public const double MaxDuration = 3600;

    /// <summary>What a live input keeps, in seconds.</summary>
    public const double MinMemory = 0.01, MaxMemory = 3600;

    /// <summary>A grain or a wall, in metres.</summary>
    public const double MaxDistance = 10_000;

    public const double MinWallDistance = 0.01;

    /// <summary>Semitones either way, and the same as a ratio.</summary>
    public const double MaxTranspose = 120, MaxPitch = 1024;

    /// <summary>Decibels, and the same as a factor.</summary>
    public const double MaxLevel = 120, MaxGain = 1_000_000;

    /// <summary>Any number with no bound of its own, such as an angle.</summary>
    public const double MaxNumber = 1e9;

    /// <summary>Lengths of the source, either way.</summary>
    public const double MaxScan = 10_000;

    /// <summary>Weights in one pick, all of which are summed for every grain.</summary>
    public const int MaxWeights = 10_000;

    /// <summary>Forms within each other, and forms in all, that a draw passes through with what it follows.</summary>
    public const int MaxLinks = 500, MaxWork = 10_000;

    /// <summary>Forms that linking goes through in a score. Each stream has its own copy of what it follows.</summary>
    public const int MaxLinkedForms = 5_000_000;

    /// <summary>Passes through a curve in one grain.</summary>
    public const double MaxCycles = 10_000;

    public const double MaxGrainQ = 1000;
    public const int MaxBirds = 2000;
    public const int MaxAmong = 1000;

    /// <summary>The radii that a flock's birds fly in a second.</summary>
    public const double MaxFlockPace = 100;

    public const double MaxBend = 500;
    public const int MaxRoomDepth = 12;
    public const double MaxFilterGain = 100, MinQ = 0.01, MaxQ = 100;

    /// <summary>Seconds.</summary>
    public const double MinDecay = 0.01, MaxDecay = DiffuseResponse.MaxDecay, MaxReverbDelay = 60;

    public const int MinAnalysisSize = 16, MaxAnalysisSize = 65_536;

    /// <summary>The analysis window, in transform sizes.</summary>
    public const int MaxWindowSizes = 16;

    /// <summary>Different analyses in one score, each of which has its own tables.</summary>
    public const int MaxAnalyses = 64;

    /// <summary>Steps in one spectrum, presets in one filter, and points in one preset, contour or map.</summary>
    public const int MaxSteps = 64, MaxPresets = 256, MaxPoints = 65_536;

    /// <summary>A point or a shift in a spectrum step, in Hz.</summary>
    public const double MaxFrequency = 1_000_000;

    public const int MaxScoreBytes = 16 << 20, MaxGrainListBytes = 256 << 20;

    /// <summary>Rows of a grain list.</summary>
    public const int MaxGrains = 2_000_000;

    public const int MaxMidiBytes = 8 << 20;

    /// <summary>Notes of one stream, and live notes that are held or fading.</summary>
    public const int MaxNotes = 1_000_000, MaxLiveNotes = 512;

    public const int MaxNesting = 64;

    /// <summary>Scalars, lists and maps in a score, with every alias written out.</summary>
    public const int MaxNodes = 2_000_000;

    /// <summary>How many mistakes one message spells out.</summary>
    public const int MaxMistakes = 50;
}
