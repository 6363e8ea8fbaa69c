using System.Text.Json;
using Credibility.Api.Catalog;
using Credibility.Formats.Writing;
using Credibility.GreatestAccuracy;

namespace Credibility.Api.Tests.Writing;

public class ResultWriterTests
{
    [Theory]
    [MemberData(nameof(Service.Routes), MemberType = typeof(Service))]
    public void Each_example_is_written_as_the_serializer_writes_it(string route) =>
        AssertSameAsSerializer(AllMethods.Find(route).ExampleAnswer.Result);

    [Fact]
    public void Any_text_is_escaped_as_the_serializer_escapes_it() => AssertSameAsSerializer(new Bayesian.ConjugateResult
    {
        Complement = -0.0,
        Observed = null,
        Credibility = 1e-300,
        Estimate = -1e300,
        Posterior = new(),
        Warnings =
            [.. Enumerable.Range(0, 0x10000).Select(code => new Warning($"{(char)code}", "😀 " + new string('x', code == 0 ? 100_000 : 0)))],
    });

    [Theory]
    [InlineData(4096)]
    [InlineData(4097)]
    [InlineData(6144)]
    public void A_list_is_whole_wherever_its_slices_end(int groups) => AssertSameAsSerializer(BuhlmannStraub.Fit(new()
    {
        Observations =
            [.. Enumerable.Range(0, 2 * groups).Select(i => new Observations.Observation { Group = $"{i / 2}", Value = i % 7 + i / 50.0 })],
    }));

    private static void AssertSameAsSerializer(Result result)
    {
        var written = new MemoryStream();
        using var output = new OutputBuffer(written, CancellationToken.None);
        ResultWriter.Write(result, output);
        output.Drain();
        Assert.Equal(JsonSerializer.Serialize(result, result.GetType(), ResultJson.Options), Encoding.UTF8.GetString(written.ToArray()));
    }
}
