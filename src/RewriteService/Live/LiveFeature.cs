using RewriteService.Tables;

namespace RewriteService.Live;

internal static class LiveFeature
{
    public static void AddLiveTables(this WebApplicationBuilder builder) => builder.Services
        .AddSingleton<JournalOpener>()
        .AddSingleton<LiveTelemetry>()
        .AddSingleton<LiveTables>()
        .AddSingleton<ITableCompanion>(services => services.GetRequiredService<LiveTables>());
}
