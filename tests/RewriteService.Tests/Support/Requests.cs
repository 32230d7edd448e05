namespace RewriteService.Tests.Support;

/// <summary>Requests on the paper's televisions, for tests in which the content does not matter.</summary>
public static class Requests
{
    public const string Ordinary = """{"table": "tv", "query": {"brand": "Samsung", "type": "LED", "diagonal": 50}, "k": 3}""";

    public const string Heavy = """
        {"table": "tv", "query": {"brand": "Samsung", "type": "LED"}, "k": 10000, "T": 10000, "epsilon": 0.001, "algorithm": "dp"}
        """;
}
