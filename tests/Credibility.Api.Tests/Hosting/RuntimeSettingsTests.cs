using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Hosting;

public class RuntimeSettingsTests
{
    // The runtime passes over a key that it does not know, without a word.
    [Fact]
    public void The_collector_knows_every_key_that_it_is_given()
    {
        const string Prefix = "System.GC.";
        var file = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(typeof(Program).Assembly.Location, "runtimeconfig.json")));
        var keys = file["runtimeOptions"]["configProperties"].AsObject().Select(setting => setting.Key)
            .Where(key => key.StartsWith(Prefix, StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(keys);
        Assert.All(keys, key => Assert.Contains(GC.GetConfigurationVariables().Keys, known => known.Contains(key[Prefix.Length..])));
    }

    [Fact]
    public void A_run_from_source_has_the_runtime_settings_of_the_image()
    {
        var file = JsonNode.Parse(File.ReadAllText(Path.Combine(Root, "src", "Credibility.Api", "Properties", "launchSettings.json")));
        var variables = file["profiles"]["Credibility.Api"]["environmentVariables"].AsObject();
        Assert.NotEmpty(RunningService.ImageVariables);
        Assert.Equal(
            RunningService.ImageVariables,
            variables.Where(variable => variable.Key.StartsWith("DOTNET_", StringComparison.Ordinal))
                .Select(variable => $"{variable.Key}={variable.Value}"));
    }
}
