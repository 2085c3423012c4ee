namespace Grainer.Scores.Editing;

/// <summary>What a gesture means. The studio's <c>protocol/editing.ts</c> describes each operation.</summary>
internal sealed record Change(string Op, IReadOnlyList<Step> Path, double? Number = null, string? Text = null);

/// <summary>An anchor through which a change reaches several keys.</summary>
internal sealed record SharedAnchor(string Anchor, int Keys);

/// <summary>A text after some changes.</summary>
internal sealed record Edited(string Text, IReadOnlyList<SharedAnchor> Shared);
