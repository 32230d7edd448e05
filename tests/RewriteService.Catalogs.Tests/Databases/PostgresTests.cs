using System.Text;
using Npgsql;
using RewriteService.Catalogs.Databases;
using RewriteService.Catalogs.Tests.Support;
using RewriteService.Core;
using RewriteService.Core.Schema;
using RewriteService.Core.Snapshots;
using RewriteService.TestSupport;

namespace RewriteService.Catalogs.Tests.Databases;

public class PostgresTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private const string Password = "s3cr@t-word";

    [Theory]
    [InlineData("postgresql://me@localhost/shop", GssEncryptionMode.Disable)]
    [InlineData("postgresql://me@localhost/shop?gssencmode=require", GssEncryptionMode.Require)]
    [InlineData("Host=localhost;GssEncryptionMode=Prefer", GssEncryptionMode.Prefer)]
    public void Kerberos_is_tried_only_if_asked_for(string address, GssEncryptionMode mode)
    {
        using var secret = new Secret(address);
        Assert.Equal(
            mode, PostgresAddress.Parse(new SecretVariable("connectionVariable", secret.Name)).GssEncryptionMode);
    }

    [Fact]
    public void A_table_keeps_its_types_and_is_asked_only_once()
    {
        Execute("""
            CREATE TYPE fit AS ENUM ('slim', 'wide');
            CREATE TABLE "Shop items"
              (id serial, item text, price numeric, tags text[], fit fit, sale bool, specs jsonb, size text,
               added date);
            INSERT INTO "Shop items" VALUES
              (1, 'a|b', 1.125, '{x,"y, z"}', 'slim', true, '{"ram": 8}', '40', now()),
              (2, 'b', NULL, '{}', 'wide', false, NULL, '42', now())
            """);
        var built = Build("'table': '\\'Shop items\\''");
        Execute("""DROP TABLE "Shop items" """);

        Assert.Equal(["item", "price", "tags", "fit", "sale", "specs.ram", "size", "added"], built.Attributes);
        Assert.Equal(
            ["a|b; 1.125; x+y, z; slim; true; 8; 40", "b; ; ; wide; false; ; 42"], built.Rows(built.Attributes[..^1]));
        Assert.Equal(AttributeType.Date, built["added"].Definition.Type);
        Assert.Equal(("Shop items", "id"), (built.Table.Name, built.Table.Definition.IdColumn));
        Assert.Equal(
            (FieldType.Boolean, FieldType.Text),
            (built["sale"].Definition.FieldType, built["size"].Definition.FieldType));
    }

    [Fact]
    public void A_query_can_do_the_grouping_and_the_secret_goes_nowhere()
    {
        var built = Build(
            "'query': 'SELECT `b` || n % 3 AS brand, count(*) AS items FROM generate_series(1, 9000) n GROUP BY 1;'",
            "'countColumn': 'items'");
        Assert.Equal((9000, 3), (built.Table.Items, built["brand"].Values.Count));

        var snapshot = new MemoryStream();
        Snapshot.Write(built.Tables, snapshot);
        Assert.DoesNotContain("s3cr", Encoding.Latin1.GetString(snapshot.ToArray()) + built.Source.ToTableJson());
    }

    [Theory]
    [InlineData("'table': 'absent'", "\"absent\" does not exist")]
    [InlineData("'table': 'pg_class; SELECT 1'", "cannot be read")]
    [InlineData("'query': 'SELECT 1 / (5000 - n) AS price FROM generate_series(1, 9000) n'", "division by zero")]
    [InlineData("'query': 'SELECT nextval(`counter`) AS price'", "read-only transaction")]
    [InlineData("'query': 'SELECT 1 AS a, 2 AS a'", "two columns named 'a'")]
    [InlineData("'query': 'SELECT 1 AS a WHERE false'", "has no items")]
    public void A_failure_is_named(string source, string message)
    {
        Execute("CREATE SEQUENCE IF NOT EXISTS counter");
        Assert.Contains(message, Assert.Throws<InputException>(() => Build(source)).Message);
    }

    [Fact]
    public void A_connection_that_cannot_be_used_is_not_quoted()
    {
        using var malformed = new Secret($"Hots=x;Password={Password}");
        foreach (var variable in new[] { malformed.Name, $"Host=x;Password={Password}", "s3cr_unset" })
        {
            var fault = Assert.Throws<InputException>(
                () => Built.FromServer($"'type': 'postgresql', 'table': 't', 'connectionVariable': '{variable}'"));
            Assert.DoesNotContain("s3cr", fault.ToString());
        }
    }

    private Built Build(string source, string settings = "")
    {
        var port = new NpgsqlConnectionStringBuilder(server.ConnectionString).Port;
        using var url = new Secret(
            $"postgres://postgres:{Uri.EscapeDataString(Password)}@127.0.0.1:{port}/postgres?sslmode=disable");
        return Built.FromServer($"'type': 'postgresql', 'connectionVariable': '{url.Name}', {source}", settings);
    }

    private void Execute(string sql)
    {
        using var database = NpgsqlDataSource.Create(server.ConnectionString);
        database.CreateCommand(sql).ExecuteNonQuery();
    }
}
