FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source

# The projects come first, so that a change to the code does not restore the packages again.
COPY global.json Directory.*.props .editorconfig ./
COPY src/RewriteService/*.csproj src/RewriteService/
COPY src/RewriteService.Catalogs/*.csproj src/RewriteService.Catalogs/
COPY src/RewriteService.Core/*.csproj src/RewriteService.Core/
COPY src/RewriteService.Engines/*.csproj src/RewriteService.Engines/
COPY src/RewriteService.Evaluation/*.csproj src/RewriteService.Evaluation/
COPY src/RewriteService.Languages/*.csproj src/RewriteService.Languages/
RUN dotnet restore src/RewriteService

COPY samples/ samples/
COPY src/ src/
RUN dotnet publish src/RewriteService --configuration Release --no-restore --output /app

# This image has ICU, which normalising and comparing text needs. The Alpine and plain chiseled ones do not.
FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /app ./
USER 1654:1654
ENV ASPNETCORE_HTTP_PORTS=8080
EXPOSE 8080

# The image has no curl.
HEALTHCHECK --interval=10s --timeout=3s --start-period=60s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["dotnet", "/app/RewriteService.dll"]
