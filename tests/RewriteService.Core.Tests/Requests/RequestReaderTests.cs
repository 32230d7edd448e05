using System.Text;
using RewriteService.Core.Algorithms;
using RewriteService.Core.Requests;

namespace RewriteService.Core.Tests.Requests;

public sealed class RequestReaderTests
{
    public static TheoryData<string, string, string> Refusals => new()
    {
        { "", FaultCodes.InvalidJson, "" },
        { "[1]", FaultCodes.InvalidJson, "" },
        { "{'text': '\\ud800'}", FaultCodes.InvalidJson, "" },
        { "{'query': {}}", FaultCodes.MissingField, "query" },
        { "{'query': []}", FaultCodes.InvalidValue, "query" },
        { "{'text': '', 'k': 10001}", FaultCodes.InvalidValue, "k" },
        { "{'text': '', 'k': 2.5}", FaultCodes.InvalidValue, "k" },
        { "{'text': '', 'T': 1, 't': 2}", FaultCodes.DuplicateField, "T" },
        { "{'text': '', 'epsilon': 0}", FaultCodes.InvalidValue, "epsilon" },
        { "{'text': '', 'trigger': 'never'}", FaultCodes.InvalidValue, "trigger" },
        { "{'text': '', 'keywords': [1]}", FaultCodes.InvalidValue, "keywords" },
        { "{'query': {'a': ' '}}", FaultCodes.InvalidValue, "query.a" },
        { "{'query': {'a': 1e400}}", FaultCodes.InvalidValue, "query.a" },
        { "{'query': {'a': [[1]]}}", FaultCodes.InvalidValue, "query.a" },
        { "{'query': {'a': {'weight': 2}}}", FaultCodes.InvalidCondition, "query.a" },
        { "{'query': {'a': {'value': 1, 'min': 2}}}", FaultCodes.InvalidCondition, "query.a" },
        { "{'query': {'a': {'value': 1, 'weight': 0}}}", FaultCodes.InvalidValue, "query.a.weight" },
        { "{'query': {'a': {'value': 1, 'lock': true}}}", FaultCodes.UnknownField, "query.a.lock" },
        { "{'query': {'a': {'exclude': 1, 'locked': false}}}", FaultCodes.InvalidCondition, "query.a.locked" },
        { $"{{'text': '{new string('x', 1001)}'}}", FaultCodes.LimitExceeded, "text" },
        {
            $"{{'query': {{'a': [{string.Join(',', Enumerable.Range(0, 1001))}]}}}}",
            FaultCodes.LimitExceeded, "query.a"
        },
        {
            $"{{'query': {{{string.Join(',', Enumerable.Range(0, 33).Select(i => $"'a{i}': 1"))}}}}}",
            FaultCodes.LimitExceeded, "query"
        },
    };

    [Theory]
    [MemberData(nameof(Refusals))]
    public void A_fault_names_its_field(string json, string code, string field)
    {
        var fault = Assert.Single(Assert.Throws<RequestException>(() => Read(json)).Faults);

        Assert.Equal((code, field), (fault.Code, fault.Field));
    }

    [Fact]
    public void Reads_every_field_in_any_letter_case()
    {
        var request = Read("""
            { 'Table': 'tv', 'text': 'led', 'keywords': 'smart  wall', 'K': 3.0, 't': 7,
              'algorithm': ' GREEDY ', 'epsilon': 0.25,
              'dependencies': 'dropdependent', 'trigger': 'Empty', 'dialect': 'solr', 'trace': true, 'suggest': true,
              'from': 20, 'size': 5 }
            """);

        var options = new RewriteOptions
        {
            K = 3,
            MaxSteps = 7,
            Algorithm = Algorithm.Greedy,
            Epsilon = 0.25,
            Dependencies = DependencyHandling.DropDependent,
            Trigger = Trigger.Empty,
            Trace = true,
            Suggest = true,
        };
        Assert.Equal(("tv", "led", options, "solr", 20, 5),
            (request.Table, request.Text, request.Options, request.Dialect, request.From, request.Size));
        Assert.Equal(["smart", "wall"], request.Keywords);
    }

    [Fact]
    public void A_null_field_is_one_not_given()
    {
        var request = Read("{'query': {'price': {'min': null, 'max': 5}}, 'k': null}");

        var condition = request.Query[0].Value;
        Assert.Equal((RewriteOptions.Default, null, 5), (request.Options, condition.Min, condition.Max?.Number));
    }

    private static RewriteRequest Read(string json)
    {
        Faults faults = new();
        var request = RequestReader.Read(Encoding.UTF8.GetBytes(json.Replace('\'', '"')), faults);
        faults.ThrowIfAny();
        return request;
    }
}
