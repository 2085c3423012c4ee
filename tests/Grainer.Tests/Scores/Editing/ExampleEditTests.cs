using Grainer.Scores;
using Grainer.Scores.Editing;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scores.Editing;

/// <summary>Edits every number and every value of every example.</summary>
public sealed class ExampleEditTests
{
    private static IEnumerable<(ScoreText Score, Field Field)> Fields =>
        from path in Directory.GetFiles(Repository.PathOf("examples"), "*.yaml").Order()
        let score = ScoreText.Read(File.ReadAllText(path).ReplaceLineEndings("\n"))!
        from each in Within(new Outline(score).Of(score.Top, 12))
        where each.Slider is not null
        select (score, each);

    [Fact]
    public void A_number_reads_back_and_nothing_outside_its_span_changes()
    {
        var random = new Random(15);
        Assert.True(Fields.Count() > 500);
        foreach ((ScoreText score, Field field) in Fields.Where(each => each.Field.Number is not null))
        {
            Slider slider = field.Slider!;
            double number = slider.Min + ((slider.Max - slider.Min) * (0.1 + (0.9 * random.NextDouble())));
            number = slider.IsWhole ? Math.Round(number) : number;
            ScoreText after = Edit(score, new Change("number", field.Path, number));

            // Four digits, or half a semitone.
            double error = Note.Semitones(field.Text) is null ? 1e-3 : 0.03;
            Assert.Equal(number, new Outline(after).Of(after[field.Path], 0).Number!.Value, error * Math.Abs(number));
            Site site = score[field.Path];
            Assert.StartsWith(score.Text[..site.Node!.Start], after.Text, StringComparison.Ordinal);
            Assert.EndsWith(score.Text[site.Node.End..], after.Text, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_value_takes_every_form_within_its_span()
    {
        foreach ((ScoreText score, Field field) in Fields.Where(each => each.Field is { Kind: "value", Path.Count: 3 }))
        {
            foreach (string form in field.Choices.Where(form => form != field.Form))
            {
                ScoreText after = Edit(score, new Change("form", field.Path, null, form));
                Written node = score[field.Path].Node!;
                Assert.Equal(form, after[field.Path].Form ?? "number");
                Assert.StartsWith(score.Text[..node.Key!.End], after.Text, StringComparison.Ordinal);
                Assert.EndsWith(score.Text[node.End..], after.Text, StringComparison.Ordinal);
            }
        }
    }

    private static IEnumerable<Field> Within(Field field) => field.Parts.SelectMany(Within).Prepend(field);

    private static ScoreText Edit(ScoreText score, Change change) =>
        ScoreText.Read(Rewriter.Edit(score, [change]).Text)!;
}
