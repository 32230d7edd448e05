using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using RewriteService.Core;
using RewriteService.Reloading;
using RewriteService.Tables;
using RewriteService.Tests.Support;
using RewriteService.TestSupport;

namespace RewriteService.Tests.Reloading;

/// <summary>Takes each look by hand, so that nothing depends on the clock.</summary>
public sealed class TableReloaderTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly ServiceProvider _services = new ServiceCollection()
        .AddMetrics().AddLogging().AddSingleton<TableStore>().AddSingleton<ReloadTelemetry>()
        .AddSingleton<TableReloader>()
        .BuildServiceProvider();

    private TableReloader Reloader => _services.GetRequiredService<TableReloader>();

    private ServedTables Current => _services.GetRequiredService<TableStore>().Current;

    private string Served => string.Join(" ", Current.Set.Tables.Select(table => $"{table.Name}:{table.Items}"));

    public void Dispose()
    {
        _services.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void Files_are_added_replaced_and_removed_and_the_others_are_left_alone()
    {
        Write("a.stats", ("a", 1));
        Start();
        var untouched = Current.Loaded[0];

        Write("b.stats", ("b", 2));
        Assert.Equal("a:1 b:2", Look());
        File.Move(Write("b.new", ("b", 3)), _folder.PathOf("b.stats"), overwrite: true);
        Assert.Equal("a:1 b:3", Look());
        File.Delete(_folder.PathOf("b.stats"));
        Assert.Equal("a:1", Look(times: 2));
        Assert.Same(untouched, Current.Loaded[0]);
        Assert.False(Reloader.Reload());
    }

    [Fact]
    public void Reloaded_tables_are_ready_for_text_when_they_are_swapped_in()
    {
        Write("a.stats", ("a", 1));
        Start();
        var models = Enumerable.Range(0, 20_000).Select(model => $"model {model}");
        _folder.Write("a.stats", SnapshotFiles.Of("a", models));

        Assert.Equal("a:20000", Look());
        Assert.True(Current.Lexicons.IsCompletedSuccessfully);
    }

    [Fact]
    public void An_overwrite_that_keeps_the_size_and_the_time_is_seen()
    {
        var path = Write("a.stats", ("a", 2));
        var (length, written) = (new FileInfo(path).Length, File.GetLastWriteTimeUtc(path));
        Start(path);

        File.SetLastWriteTimeUtc(Write("a.stats", ("a", 3)), written);

        Assert.Equal(length, new FileInfo(path).Length);
        Assert.Equal("a:3", Look());
    }

    [Fact]
    public void A_swap_of_symbolic_links_as_in_Kubernetes_is_seen()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Symbolic links need a privilege on Windows.");
        Write("..1/a.stats", ("a", 1));
        Write("..1/b.stats", ("b", 1));
        Write("..2/a.stats", ("a", 2));
        Directory.CreateSymbolicLink(_folder.PathOf("..data"), "..1");
        File.CreateSymbolicLink(_folder.PathOf("a.stats"), "..data/a.stats");
        File.CreateSymbolicLink(_folder.PathOf("b.stats"), "..data/b.stats");
        Start();

        Directory.Delete(_folder.PathOf("..data"));
        Directory.CreateSymbolicLink(_folder.PathOf("..data"), "..2");

        Assert.Equal("a:2", Look(times: 2));
    }

    [Theory]
    [InlineData("truncated")]
    [InlineData("damaged")]
    [InlineData("newer format")]
    [InlineData("not a snapshot")]
    public void A_bad_file_leaves_the_last_good_table_serving_until_it_is_mended(string cause)
    {
        Write("a.stats", ("a", 1));
        Start();
        var good = SnapshotFiles.Of(("a", 2));

        _folder.Write("a.stats", cause switch
        {
            "truncated" => good[..^9],
            "damaged" => [.. good[..^1], (byte)~good[^1]],
            "newer format" => [.. good[..8], 99, .. good[9..]],
            _ => "color\nred\n"u8.ToArray(),
        });
        Write("b.stats", ("b", 1));

        Assert.Equal("a:1 b:1", Look(times: 2));
        var (table, error) = Assert.Single(Current.ReloadErrors);
        Assert.Equal("a", table);
        Assert.Contains(cause, error.Message);
        Assert.DoesNotContain(_folder.Path, error.Message);

        _folder.Write("a.stats", good);
        Assert.Equal("a:2 b:1", Look());
        Assert.Empty(Current.ReloadErrors);
    }

    [Fact]
    public void A_file_that_is_absent_or_half_written_for_a_moment_is_no_news()
    {
        var path = Write("a.stats", ("a", 1));
        Start();

        File.Delete(path);
        Assert.Equal("a:1", Look());
        _folder.Write("a.stats", SnapshotFiles.Of(("a", 2))[..40]);
        Assert.Equal("a:1", Look());
        Assert.Empty(Current.ReloadErrors);
    }

    [Fact]
    public void A_file_that_keeps_changing_and_never_comes_good_is_reported()
    {
        Write("a.stats", ("a", 1));
        Start();

        var reported = Enumerable.Range(40, 10).Select(length =>
        {
            _folder.Write("a.stats", SnapshotFiles.Of(("a", 2))[..length]);
            Look();
            return Current.ReloadErrors.Count;
        });

        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 0, 0, 1], reported.ToArray());
    }

    [Theory]
    [InlineData("mkfifo a.stats")]
    [InlineData("mkfifo pipe && ln -s pipe link && ln -s link a.stats")]
    [InlineData("ln -s /dev/zero a.stats")]
    [InlineData("ln -s a.stats a.stats")]
    [InlineData("mkdir a.stats")]
    public async Task What_is_no_regular_file_is_refused_and_holds_up_no_other(string command)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "These are Unix files.");
        Write("a.stats", ("a", 1));
        Start();
        using var shell = Process.Start("sh", ["-c", $"cd \"$0\" && rm a.stats && {command}", _folder.Path]);
        await shell.WaitForExitAsync();
        Write("b.stats", ("b", 1));

        Assert.Equal("a:1 b:1", await Task.Run(() => Look(times: 2)).WaitAsync(Eventually.Patience));
        Assert.Equal("a", Assert.Single(Current.ReloadErrors).Key);
    }

    [Fact]
    public void A_renamed_file_serves_without_a_gap()
    {
        var path = Write("old.stats", ("a", 1));
        Start();

        File.Move(path, _folder.PathOf("new.stats"));

        Assert.Equal(["a:1", "a:1", "a:1"], [Look(), Look(), Look()]);
        Assert.Equal(0, _services.GetRequiredService<ReloadTelemetry>().FailingFiles);
    }

    [Fact]
    public void A_name_in_use_is_refused_until_its_owner_lets_it_go()
    {
        Write("1.stats", ("a", 1));
        Write("2.stats", ("b", 1));
        Start();

        Write("1.stats", ("a", 2), ("B", 2));
        Write("2.stats", ("b", 3));
        Assert.Equal("a:1 b:3", Look(times: 2));
        Assert.Contains("two tables are named 'B'", Assert.Single(Current.ReloadErrors).Value.Message);

        Write("2.stats", ("c", 1));
        Assert.Equal("a:2 B:2 c:1", Look());
        Assert.Empty(Current.ReloadErrors);
    }

    [Fact]
    public void Two_files_may_exchange_their_tables()
    {
        Write("1.stats", ("a", 1));
        Write("2.stats", ("b", 1));
        Start();

        Write("1.stats", ("b", 2));
        Write("2.stats", ("a", 2));

        Assert.Equal("a:2 b:2", Look());
    }

    [Fact]
    public void A_lost_folder_removes_no_table()
    {
        Write("volume/a.stats", ("a", 1));
        Start(_folder.PathOf("volume"));

        Directory.Delete(_folder.PathOf("volume"), recursive: true);

        Assert.Equal("a:1", Look(times: 3));
        Assert.DoesNotContain(_folder.Path, Assert.Single(Current.ReloadErrors).Value.Message);
    }

    [Fact]
    public void Hidden_and_temporary_files_are_passed_over()
    {
        Write("a.stats", ("a", 1));
        _folder.Write("._a.stats", "metadata");
        _folder.Write("a.stats.0123.tmp", "a build that was killed");

        Start();

        Assert.Equal("a:1", Served);
    }

    [Fact]
    public void A_bad_first_load_names_every_bad_file()
    {
        Write("a.stats", ("a", 1));
        Write("again.stats", ("a", 2));
        _folder.Write("empty.stats", "");

        var message = Assert.Throws<InputException>(() => Start()).Message;

        Assert.Contains("again.stats: two tables are named 'a'", message);
        Assert.Contains("empty.stats: the snapshot is truncated", message);
    }

    private string Write(string name, params (string, int)[] tables) => _folder.Write(name, SnapshotFiles.Of(tables));

    private void Start(string? path = null) => Reloader.Start([], [path ?? _folder.Path]);

    private string Look(int times = 1)
    {
        for (var look = 0; look < times; look++)
        {
            Reloader.Reload();
        }

        return Served;
    }
}
