using Npgsql;
using RewriteService.Core.Values;

namespace RewriteService.Engines.Tests.Support;

internal static class ShopDatabase
{
    public static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    /// <summary>Makes the table that the shop would have, named as its own, and returns an open connection.</summary>
    public static NpgsqlConnection Load(Shop shop, string connectionString)
    {
        var connection = new NpgsqlConnection(connectionString);
        connection.Open();
        var table = Quoted(shop.Table.Name);
        var columns = shop.Columns.Select(column => $"{Quoted(column.Field)} {column.SqlType}");
        connection.Run(
            $"DROP TABLE IF EXISTS {table}; CREATE TABLE {table} (id integer, {string.Join(", ", columns)})");
        var casts = string.Join(", ", shop.Columns.Select((column, i) => $"${i + 1}::{column.SqlType}"));
        foreach (var document in shop.Documents.Reverse())
        {
            var fields =
                shop.Columns.Select(column => Field(document.Fields[column.Field], column.Definition.MultiValued));
            connection.Run($"INSERT INTO {table} VALUES ({document.Id}, {casts})", [.. fields]);
        }

        return connection;
    }

    /// <returns>The first column of each row.</returns>
    public static List<object> Run(this NpgsqlConnection connection, string sql, params object[] parameters)
    {
        using var command = new NpgsqlCommand(sql, connection);
        command.Parameters.AddRange(
            Array.ConvertAll(parameters, value => value as NpgsqlParameter ?? new NpgsqlParameter { Value = value }));
        using var reader = command.ExecuteReader();
        List<object> rows = [];
        while (reader.Read())
        {
            rows.Add(reader[0]);
        }

        return rows;
    }

    private static object Field(Scalar[] values, bool isList) =>
        values.Length == 0 ? DBNull.Value
        : isList ? Array.ConvertAll(values, value => value.ToString())
        : values[0].ToString();
}
