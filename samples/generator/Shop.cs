using System.Globalization;

namespace RewriteService.SampleGenerator;

/// <summary>The generated shop. Fixed seeds make every run write the same files.</summary>
public static class Shop
{
    /// <summary>Each file's text, by its path under the samples folder.</summary>
    public static IEnumerable<(string Path, string Text)> Files()
    {
        Department[] departments = [new Televisions(), new Laptops(), new Headphones()];
        foreach (var (index, department) in departments.Index())
        {
            var dice = new Dice(seed: index + 1);
            var items = department.Stock(dice);
            var rows = items.Select(item => Csv.Line([item.Sku, item.Title, .. item.Cells]));
            yield return ($"{department.Name}/catalog.csv", Lines(rows.Prepend($"sku,title,{department.Columns}")));
            yield return ($"{department.Name}/clicks.csv", Lines(Trail.Lines(items, dice)));
            if (department is Televisions)
            {
                yield return ($"{department.Name}/queries.jsonl", Lines(Televisions.Queries(dice)));
            }
        }

        yield return ("clothing/catalog.csv", Lines(Clothing.Lines(new Dice(seed: departments.Length + 1))));
        yield return ("stays/catalog.csv", Lines(Stays.Lines(new Dice(seed: departments.Length + 2))));
    }

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    private static int Main(string[] args)
    {
        if (args is not [var folder] || !Directory.Exists(folder))
        {
            Console.Error.WriteLine("Usage: dotnet run --project samples/generator -- samples");
            return 2;
        }

        foreach (var (path, text) in Files())
        {
            var file = new FileInfo(Path.Combine(folder, path));
            file.Directory!.Create();
            File.WriteAllText(file.FullName, text);
            Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{path}: {text.Count('\n'):N0} lines"));
        }

        return 0;
    }
}
